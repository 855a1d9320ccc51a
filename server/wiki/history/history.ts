import { nextChangesOfPath } from "../../catalog/history.ts";
import type { Commit } from "../../git/commit.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { type CommitTrees, commitsInOrder } from "../../git/history/commit-graph.ts";
import { changesOfPath, Lineage, type PathChange } from "../../git/history/log.ts";
import { Pace } from "../../support/pace.ts";
import { isHidden } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { currentMailmap } from "./authors.ts";
import { openCursor, readInBatches } from "./batches.ts";
import { narrowToWiki, visibleChanges } from "./visible.ts";

/** One commit in the history of a file. */
export interface Revision extends FileChange {
  /** Its author is named as `.mailmap` says. */
  readonly commit: Commit;
}

async function* walkCommits(wiki: Wiki, snapshot: Snapshot, pace: Pace): AsyncGenerator<CommitTrees> {
  for await (const commit of commitsInOrder(wiki.objects, snapshot.id, pace)) {
    yield narrowToWiki(wiki, commit);
  }
}

/**
 * Yields the commits up to `snapshot` that changed the file at `path`, or at any of several paths, newest first and
 * through renames. They come from the catalog if it has that commit, and otherwise from a walk, with the same result.
 */
export async function* fileHistory(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string | readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<Revision> {
  const paths = [path].flat().filter((name) => !isHidden(name));
  if (paths.length === 0 || !snapshot.commit) return;
  const pace = new Pace(signal);
  const cursor = await openCursor(wiki, snapshot);
  const lineage = new Lineage(paths);
  const changes: AsyncIterable<PathChange> = cursor
    ? readInBatches(wiki, pace, (sql, count) => nextChangesOfPath(sql, lineage, cursor, count))
    : changesOfPath(wiki.objects, walkCommits(wiki, snapshot, pace), lineage, pace, visibleChanges);
  const mailmap = currentMailmap(wiki);
  for await (const { commit, before, after } of changes) {
    yield { commit: mailmap.mapCommit(wiki.objects.commit(commit)), before, after };
  }
}

/** Returns the newest revision in `fileHistory`, or null if no file was ever at that path. */
export async function lastChange(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string | readonly string[],
  signal?: AbortSignal,
): Promise<Revision | null> {
  for await (const revision of fileHistory(wiki, snapshot, path, signal)) return revision;
  return null;
}
