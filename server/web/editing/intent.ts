import type { Intent } from "../../wiki/changes/write.ts";
import { noSuchVersion, WikiError } from "../../wiki/errors.ts";
import { findSeenVersion } from "../../wiki/history/follow-page.ts";
import { findBase } from "../../wiki/history/lost-base.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";

/** Reads what a confirmation's form says about its change. Without `base`, the change is to the wiki as it is now. */
export async function readIntent(request: WebRequest): Promise<Intent> {
  const commit = request.field("base");
  return {
    base: commit ? await findFormBase(request, commit) : request.wiki.tip(),
    author: request.actor.author,
    message: request.field("message"),
  };
}

/**
 * Returns the version that the person saw, or one with the same file if a forced push has removed that commit. The
 * field `seen` is `<blob>:<path>` of that file, with no blob if there was no file.
 */
async function findFormBase(request: WebRequest, commit: string): Promise<Snapshot> {
  const { wiki } = request;
  const [, blob, path] = /^(\w*):(.*)$/s.exec(request.field("seen") ?? "") ?? [];
  if (path === undefined) {
    const version = await findSeenVersion(wiki, { address: request.path, base: commit });
    if (!version) throw noSuchVersion(commit);
    return version;
  }
  const version = await findBase(wiki, commit, [path], blob || null);
  if (version) return version;
  throw new WikiError(
    "CONFLICT",
    `“${path}” has been changed in the meantime. Look at it as it is now, and make the change from there.`,
  );
}
