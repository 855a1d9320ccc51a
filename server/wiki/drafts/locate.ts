// Tells which wiki and which page a draft belongs to, after it has lain in a browser for some time.
import { createHash } from "node:crypto";
import type { PathEntry } from "../../git/lookup.ts";
import { fileSince, findSeenVersion, followName, type SeenPage } from "../history/follow-page.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";

/** Tells this wiki from another that was once served at the same URL. Drafts store it, so it must not change. */
export function wikiKey({ repository, branch, subdir }: Wiki): string {
  const source = [repository.layout.gitDir, branch.ref, subdir].join("\0");
  return createHash("sha256").update(source).digest("hex").slice(0, 12);
}

/** A wiki that has been restored or moved to another folder has a new key, but is still known by its history. */
export async function isDraftFromWiki(wiki: Wiki, key: string | undefined, base: string): Promise<boolean> {
  if (!key || key === wikiKey(wiki)) return true;
  return (await wiki.find(base)) !== null;
}

/** Returns the draft's page as it is in `tip`, through any moves. Null if it has been deleted, or was never saved. */
export async function findDraftPage(wiki: Wiki, tip: Snapshot, seen: SeenPage): Promise<PathEntry | null> {
  const version = await findSeenVersion(wiki, seen);
  if (!version) return seen.blob ? followName(wiki, tip, seen.address) : tip.locatePage(seen.address);
  const file = version.locatePage(seen.address);
  return file ? fileSince(wiki, version, tip, file.path) : null;
}
