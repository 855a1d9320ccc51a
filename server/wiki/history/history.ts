import {
  type ChangeFilter,
  type Cursor,
  changesOf,
  cursorAt,
  nextChangesOfPath,
  nextCommits,
} from "../../catalog/history.ts";
import type { Commit } from "../../git/commit.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { diffAgainstParent } from "../../git/history/commit-changes.ts";
import { type CommitTrees, commitsInOrder, readCommitTrees } from "../../git/history/commit-graph.ts";
import { changesOfPath, Lineage, type PathChange } from "../../git/history/log.ts";
import { Pace } from "../../support/pace.ts";
import type { Sql } from "../../support/sqlite.ts";
import { WikiError } from "../errors.ts";
import { isHidden } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { authorMatcher, currentMailmap } from "./authors.ts";
import { findVisibleChanges, visible, within } from "./visible.ts";

// Each listing comes from the catalog where that has the commit, and otherwise from walking. Both give the same.
// The commits in a listing bear the names that `.mailmap` gives their authors.

/** One commit in the history of a file. */
export interface Revision extends FileChange {
  readonly commit: Commit;
}

/** One commit, with the first of the changes that it made, and how many it made. */
export interface Changeset {
  readonly commit: Commit;
  readonly changes: readonly FileChange[];
  readonly total: number;
}

export interface ChangesOptions extends Pick<ChangeFilter, "author" | "folder"> {
  /** How many changes of each commit are wanted. */
  readonly files: number;
  readonly signal?: AbortSignal;
}

const CATALOG_WAIT_MS = 500;
const BATCH = 32;

async function cursorFor(wiki: Wiki, snapshot: Snapshot): Promise<Cursor | null> {
  const look = (): Cursor | null => wiki.catalog.read("history", (sql) => cursorAt(sql, snapshot.id));
  return look() ?? ((await wiki.catalog.ready("history", CATALOG_WAIT_MS)) ? look() : null);
}

/** Asks the catalog until it has no more. The first answer is small, because many callers want only one. */
async function* inBatches<T>(
  wiki: Wiki,
  pace: Pace,
  next: (sql: Sql, count: number) => T[],
): AsyncGenerator<T> {
  for (let count = 1; ; count = BATCH) {
    const batch = wiki.catalog.read("history", (sql) => next(sql, count));
    if (!batch) throw new WikiError("NOT_READY", "The wiki's index is being rebuilt. Try again in a moment.");
    if (batch.length === 0) return;
    yield* batch;
    if (pace.due) await pace.rest();
  }
}

async function* walked(wiki: Wiki, snapshot: Snapshot, pace: Pace): AsyncGenerator<CommitTrees> {
  for await (const commit of commitsInOrder(wiki.objects, snapshot.id, pace)) yield within(wiki, commit);
}

/** The commits up to `snapshot` that changed the file at `path`, or at any of several, newest first and through renames. */
export async function* fileHistory(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string | readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<Revision> {
  const paths = [path].flat().filter((name) => !isHidden(name));
  if (paths.length === 0 || !snapshot.commit) return;
  const pace = new Pace(signal);
  const cursor = await cursorFor(wiki, snapshot);
  const lineage = new Lineage(paths);
  const changes: AsyncIterable<PathChange> = cursor
    ? inBatches(wiki, pace, (sql, count) => nextChangesOfPath(sql, lineage, cursor, count))
    : changesOfPath(wiki.objects, walked(wiki, snapshot, pace), lineage, pace, visible);
  const mailmap = currentMailmap(wiki);
  for await (const { commit, before, after } of changes)
    yield { commit: mailmap.mapCommit(wiki.objects.commit(commit)), before, after };
}

/** The commits up to `snapshot` that changed anything in the wiki, newest first. */
export async function* recentChanges(
  wiki: Wiki,
  snapshot: Snapshot,
  options: ChangesOptions,
): AsyncGenerator<Changeset> {
  const { author, folder = "", files, signal } = options;
  if (!snapshot.commit) return;
  const pace = new Pace(signal);
  const cursor = await cursorFor(wiki, snapshot);
  const mailmap = currentMailmap(wiki);
  const isWanted = author ? authorMatcher(author) : () => true;
  if (cursor) {
    const filter = { author, folder, otherAddresses: author ? mailmap.addressesMappedTo(isWanted) : [] };
    const candidates = inBatches(wiki, pace, (sql, count) =>
      nextCommits(sql, filter, cursor, count).map(({ id }) => ({
        commit: mailmap.mapCommit(wiki.objects.commit(id)),
        ...changesOf(sql, id, folder, files),
      })),
    );
    for await (const changeset of candidates) if (isWanted(changeset.commit.author)) yield changeset;
    return;
  }
  for await (const trees of commitsInOrder(wiki.objects, snapshot.id, pace)) {
    const commit = mailmap.mapCommit(wiki.objects.commit(trees.id));
    if (!isWanted(commit.author)) continue;
    const all = await findVisibleChanges(wiki, trees, pace);
    const changes = folder
      ? all.filter(({ before, after }) => [before, after].some((file) => file?.path.startsWith(`${folder}/`)))
      : all;
    if (changes.length > 0) yield { commit, changes: changes.slice(0, files), total: changes.length };
  }
}

/** How `snapshot` differs from its first parent. For a merge, that is all that it brought in. */
export async function changesIn(wiki: Wiki, snapshot: Snapshot): Promise<FileChange[]> {
  return visible(
    await diffAgainstParent(
      wiki.objects,
      within(wiki, readCommitTrees(wiki.objects, snapshot.id)),
      new Pace(),
    ),
  );
}

/** Items `from` up to `from + count`, and whether more follow. It asks for no more than that. */
export async function takeSlice<T>(
  items: AsyncIterable<T> | Iterable<T>,
  from: number,
  count: number,
): Promise<{ items: T[]; more: boolean }> {
  const taken: T[] = [];
  let index = 0;
  for await (const item of items) {
    if (taken.length === count) return { items: taken, more: true };
    if (index++ >= from) taken.push(item);
  }
  return { items: taken, more: false };
}

export async function lastChange(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string | readonly string[],
  signal?: AbortSignal,
): Promise<Revision | null> {
  for await (const revision of fileHistory(wiki, snapshot, path, signal)) return revision;
  return null;
}
