import { createHash } from "node:crypto";
import { newPagePath } from "../../wiki/file-names.ts";
import { fileSince, findSeenVersion, followName } from "../../wiki/history/follow-page.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { isSiteAdmin } from "../http/credentials.ts";
import type { WebRequest } from "../http/request.ts";
import { visibleSuggestions } from "../suggestions/suggesting.ts";

// What the editor's script needs in order to tell which of the drafts in a browser belong in this editor.

export interface DraftScope {
  /** The owners whose drafts this person may see, with spaces between them. The first is the person. */
  readonly owners: string;
  /** Tells this wiki from another that was once served at the same address. */
  readonly wiki: string;
  /** What the URL of each of this wiki's editors starts with. */
  readonly editors: string;
  /** The URL of this page's editor, in its shortest form. */
  readonly page: string;
}

export interface DraftWhereabouts {
  /** The URL of its page's editor today; null for a draft of another wiki, or of a suggestion that is still open. */
  readonly editor: string | null;
  /** True if that editor is now another page's: the draft's own was deleted, or never saved. */
  readonly taken: boolean;
}

/** Visitors at one browser can't be told apart. The first admin was the local user until they made their account. */
function draftOwners({ actor }: WebRequest): string[] {
  if (!actor.user) return [actor.by === "local" ? "local" : "visitor"];
  return [`user:${actor.user.id}`, ...(isSiteAdmin(actor) ? ["local"] : [])];
}

function wikiKey({ repository, branch, subdir }: Wiki): string {
  const place = [repository.layout.gitDir, branch.ref, subdir].join("\0");
  return createHash("sha256").update(place).digest("hex").slice(0, 12);
}

/** One URL for all the addresses of a page, whether or not it exists. */
function editorUrl({ urls }: WebRequest, tip: Snapshot, address: string): string {
  return urls.to("edit", tip.shortAddress(tip.locatePage(address)?.path ?? newPagePath(address)));
}

export function draftScope(request: WebRequest, tip: Snapshot, address: string): DraftScope {
  return {
    owners: draftOwners(request).join(" "),
    wiki: wikiKey(request.wiki),
    editors: request.urls.to("edit"),
    page: editorUrl(request, tip, address),
  };
}

/** Where a draft belongs now. The URL has its address, and the query its `base`, `blob`, `wiki` and `suggestion`. */
export async function locateDraft(request: WebRequest): Promise<DraftWhereabouts> {
  const { wiki, path: address } = request;
  const base = request.query("base") ?? "";
  const blob = request.query("blob") || undefined;
  const key = request.query("wiki");
  // A wiki that has been restored or moved to another folder is still known by its history.
  if (key && key !== wikiKey(wiki) && !(await wiki.find(base))) return { editor: null, taken: false };

  const id = request.query("suggestion");
  const isOpen = id && visibleSuggestions(request).some((other) => other.id === id && other.state === "open");
  if (isOpen) return { editor: null, taken: false };

  const tip = wiki.tip();
  const namesake = tip.locatePage(address);
  const seen = await findSeenVersion(wiki, { address, base, blob });
  let page = namesake;
  if (seen) {
    const file = seen.locatePage(address);
    page = file && (await fileSince(wiki, seen, tip, file.path));
  } else if (blob) {
    page = await followName(wiki, tip, address);
  }
  return { editor: editorUrl(request, tip, page?.path ?? address), taken: !page && namesake !== null };
}
