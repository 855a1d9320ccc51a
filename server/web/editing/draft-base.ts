import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import type { Dispute } from "../../wiki/changes/clashes.ts";
import { Conflict } from "../../wiki/changes/reconcile.ts";
import { pathToEdit } from "../../wiki/changes/save.ts";
import { findSeenVersion, followName } from "../../wiki/history/follow-page.ts";
import { findBase } from "../../wiki/history/lost-base.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { type Draft, NO_ORIGIN, type Original } from "./draft.ts";

// The version that a draft was written from. The form names it by its commit, and also carries a copy of the page
// as it was, because a forced push may take that commit away before the draft is saved.

const deflate = promisify(deflateRaw);
const inflate = promisify(inflateRaw);

/** A legacy encoding takes one byte for a character that takes up to three in UTF-8. */
const UTF8_EXPANSION = 3;

/** Null for a text that is missing, damaged or larger than a page can be. */
async function unpackText(wiki: Wiki, { packed }: Original): Promise<string | null> {
  const maxOutputLength = wiki.limits.pageBytes * UTF8_EXPANSION;
  const bytes = await inflate(Buffer.from(packed, "base64url"), { maxOutputLength }).catch(() => null);
  return bytes && withLineFeeds(bytes.toString());
}

async function packFile(wiki: Wiki, file: FileVersion): Promise<Original> {
  const text = unlessUnreadable(() => textIfAny(wiki, file));
  return { blob: file.id, packed: text === null ? "" : (await deflate(text)).toString("base64url") };
}

function splitOrigin(origin: string): { commit: string; path: string } {
  const [, commit = "", path = ""] = /^(\w+):(.*)$/s.exec(origin) ?? [];
  return { commit, path };
}

/** The copy for the form to carry. Where the wiki no longer has that version, the draft keeps the copy that it has. */
export async function originalToCarry(wiki: Wiki, draft: Draft): Promise<Original | null> {
  const { commit, path } = draft.origin
    ? splitOrigin(draft.origin)
    : { commit: draft.base, path: draft.address };
  if (!commit) return null;
  const version = await wiki.find(commit);
  if (!version) return draft.original ?? null;
  const file = version.locatePage(path);
  return file && packFile(wiki, file);
}

/** The version that the text of a draft with an `origin` started from; null if there is none to be had. */
async function findOrigin(wiki: Wiki, { origin, original }: Draft): Promise<Dispute["origin"]> {
  const { commit, path } = splitOrigin(origin);
  if (!commit) return null;
  const file = (await findBase(wiki, commit, [path], original?.blob))?.file(path);
  if (file) return file;
  const text = original ? await unpackText(wiki, original) : null;
  return text === null ? null : { text };
}

/** Null unless the draft has an `origin`, as on the conflict screen. */
export async function findDispute(wiki: Wiki, draft: Draft): Promise<Dispute | null> {
  const base = draft.origin && draft.base ? await wiki.find(draft.base) : null;
  const theirs = base?.locatePage(draft.address);
  return theirs ? { text: draft.text, origin: await findOrigin(wiki, draft), theirs } : null;
}

function isUsableBase(version: Snapshot, { address, base, origin }: Draft): boolean {
  if (version.locatePage(address)) return true;
  if (origin) return false;
  // A new page's address may lead to one that exists, as “team/Rota” does to “Team/Rota”. That one was never seen.
  return version.id === base || !version.file(pathToEdit(address, version));
}

/**
 * The draft on a base that is in the wiki's history. If a forced push has left no version with the page as it was
 * seen, the base is the tip, and the version that was seen becomes the draft's `origin`. Throws a Conflict if the
 * page is gone.
 */
export async function recoverBase(wiki: Wiki, draft: Draft): Promise<{ draft: Draft; base: Snapshot }> {
  // On the conflict screen, the copy is of the origin and not of the base.
  const blob = draft.origin ? undefined : draft.original?.blob;
  const seen = await findSeenVersion(wiki, { ...draft, blob });
  if (seen && isUsableBase(seen, draft)) return { draft: { ...draft, base: seen.id }, base: seen };

  const tip = wiki.tip();
  const path = pathToEdit(draft.address, tip);
  // Without a copy the page may have been new, and then one that was moved from its name is another.
  const page = draft.original ? await followName(wiki, tip, draft.address) : tip.file(path);
  if (!page && !tip.file(path) && draft.original) throw new Conflict(path, "deleted", tip);
  const address = tip.shortAddress(page?.path ?? path);
  const origin = page ? draft.origin || `${draft.base}:${path}` : NO_ORIGIN;
  // Any choices were made between passages of a version that is gone.
  return { draft: { ...draft, address, base: tip.id, origin, choices: new Map() }, base: tip };
}
