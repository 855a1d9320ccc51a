// Finds the version that a draft was written from. The draft names it by its commit. It also carries a copy of the
// page as it was, because a forced push may take that commit away before the draft is saved.
import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import type { Dispute } from "../changes/clashes.ts";
import { Conflict } from "../changes/conflict.ts";
import { pathToEdit } from "../changes/typed-paths.ts";
import { findSeenVersion, followName } from "../history/follow-page.ts";
import { findBase } from "../history/lost-base.ts";
import { textIfAny } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { type Draft, NO_ORIGIN, type Original } from "./draft.ts";

const deflate = promisify(deflateRaw);
const inflate = promisify(inflateRaw);

/** A legacy encoding takes one byte for a character that takes up to three in UTF-8. */
const UTF8_EXPANSION = 3;

/** Returns the copy for the form to carry. If the wiki no longer has that version, it is the draft's own copy. */
export async function originalToCarry(wiki: Wiki, draft: Draft): Promise<Original | null> {
  const { commit, path } = draft.origin
    ? parseOrigin(draft.origin)
    : { commit: draft.base, path: draft.address };
  if (!commit) return null;
  const version = await wiki.find(commit);
  if (!version) return draft.original ?? null;
  const file = version.locatePage(path);
  return file ? packFile(wiki, file) : null;
}

/** Returns the versions that are in conflict. Null unless the draft has an `origin`, as on the conflict screen. */
export async function findDispute(wiki: Wiki, draft: Draft): Promise<Dispute | null> {
  if (!draft.origin || !draft.base) return null;
  const base = await wiki.find(draft.base);
  const theirs = base?.locatePage(draft.address);
  if (!theirs) return null;
  return { text: draft.text, origin: await findOrigin(wiki, draft), theirs };
}

/**
 * Returns the draft on a base that is in the wiki's history. If a forced push has left no version with the page as it
 * was seen, the base is the tip, and the version that was seen becomes the draft's `origin`. Throws a Conflict if the
 * page is gone.
 */
export async function recoverBase(wiki: Wiki, draft: Draft): Promise<{ draft: Draft; base: Snapshot }> {
  // On the conflict screen, the copy is of the origin and not of the base.
  const blob = draft.origin ? undefined : draft.original?.blob;
  const seen = await findSeenVersion(wiki, { ...draft, blob });
  if (seen && isUsableBase(seen, draft)) return { draft: { ...draft, base: seen.id }, base: seen };

  const tip = wiki.tip();
  const path = pathToEdit(draft.address, tip);
  // Moves are followed only for a draft with a copy of its original. Any other may be a new page that reuses the name.
  const page = draft.original ? await followName(wiki, tip, draft.address) : tip.file(path);
  if (draft.original && !page && !tip.file(path)) throw new Conflict(path, "deleted", tip);
  const address = tip.shortAddress(page?.path ?? path);
  const origin = page ? draft.origin || `${draft.base}:${path}` : NO_ORIGIN;
  // Any choices were made between passages of a version that is gone, so they are dropped.
  return { draft: { ...draft, address, base: tip.id, origin, choices: new Map() }, base: tip };
}

function isUsableBase(version: Snapshot, { address, base, origin }: Draft): boolean {
  if (version.locatePage(address)) return true;
  if (origin) return false;
  // A new page's address may lead to one that exists, as “team/Rota” does to “Team/Rota”. The writer never saw that one.
  return version.id === base || !version.file(pathToEdit(address, version));
}

/** Returns the version that `draft.origin` names, or else the text of the draft's copy, or else null. */
async function findOrigin(wiki: Wiki, { origin, original }: Draft): Promise<Dispute["origin"]> {
  const { commit, path } = parseOrigin(origin);
  if (!commit) return null;
  const version = await findBase(wiki, commit, [path], original?.blob);
  const file = version?.file(path);
  if (file) return file;
  const text = original ? await unpackText(wiki, original) : null;
  return text === null ? null : { text };
}

function parseOrigin(origin: string): { commit: string; path: string } {
  const [, commit = "", path = ""] = /^(\w+):(.*)$/s.exec(origin) ?? [];
  return { commit, path };
}

async function packFile(wiki: Wiki, file: FileVersion): Promise<Original> {
  const text = unlessUnreadable(() => textIfAny(wiki, file));
  if (text === null) return { blob: file.id, packed: "" };
  const bytes = await deflate(text);
  return { blob: file.id, packed: bytes.toString("base64url") };
}

/** Returns null for a text that is missing, damaged or larger than a page can be. */
async function unpackText(wiki: Wiki, { packed }: Original): Promise<string | null> {
  const maxOutputLength = wiki.limits.pageBytes * UTF8_EXPANSION;
  const bytes = await inflate(Buffer.from(packed, "base64url"), { maxOutputLength }).catch(() => null);
  return bytes ? withLineFeeds(bytes.toString()) : null;
}
