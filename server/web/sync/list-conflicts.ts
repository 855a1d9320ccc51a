import { pathInside } from "../../git/paths.ts";
import type { Syncer } from "../../site/syncer.ts";
import { conflictId } from "../../wiki/sync/conflict-id.ts";
import type { OpenConflict } from "../../wiki/sync/settle.ts";
import type { WebRequest } from "../http/request.ts";

export interface ListedConflict extends OpenConflict {
  readonly syncer: Syncer;
  /** The path from the wiki's own folder. */
  readonly path: string;
  /** It changes whenever one of the versions does. */
  readonly id: string;
}

/** Returns what happened to the file, as a sentence. */
export function explainConflict({ conflict, syncer }: ListedConflict): string {
  const remote = syncer.remote.name;
  if (conflict.kind === "name") {
    return `The wiki and ${remote} use this name, or one just like it, for different things.`;
  }
  const { kind, base, ours, theirs } = conflict;
  if (kind === "moved") return `This was moved both here and on ${remote}, to different names.`;
  if (kind === "changed") return `This was ${base ? "changed" : "created"} both here and on ${remote}.`;
  const kept = ours ?? theirs;
  const wasOnlyMoved = kept?.id === base?.id && kept?.path !== base?.path;
  const verb = wasOnlyMoved ? "moved" : "changed";
  if (ours) return `This was ${verb} here, and deleted on ${remote}.`;
  return `This was deleted here, and ${verb} on ${remote}.`;
}

/** Returns the conflicts with all the wiki's remotes. Those outside the wiki's folder are only counted. */
export async function listConflicts(
  request: WebRequest,
): Promise<{ listed: ListedConflict[]; outside: number }> {
  const listed: ListedConflict[] = [];
  let outside = 0;
  for (const syncer of request.syncers) {
    for (const open of await syncer.findConflicts()) {
      const path = pathInside(request.wiki.subdir, open.conflict.path);
      if (path === null) outside++;
      else listed.push({ ...open, syncer, path, id: conflictId(syncer.remote.name, open.conflict) });
    }
  }
  return { listed, outside };
}
