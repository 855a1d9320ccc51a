import type { Commit } from "../git/commit.ts";
import { changedPath, type FileChange, type FileVersion } from "../git/diff/tree-diff.ts";
import { isUnreadable } from "../git/errors.ts";
import { isRename } from "../git/history/commit-changes.ts";
import {
  type CommitTrees,
  type Rank,
  type RankedCommit,
  rankCommits,
  readCommitTrees,
} from "../git/history/commit-graph.ts";
import type { ObjectId } from "../git/object.ts";
import { parentFolder } from "../git/paths.ts";
import type { Sql } from "../support/sqlite.ts";
import { indexingAfterwards, readState, writeState } from "./schema.ts";
import type { Job } from "./source.ts";
import { fold } from "./terms.ts";

interface Pending extends Rank {
  readonly closed: boolean;
}

interface Added extends Pending, CommitTrees {
  readonly nameKey: string;
  readonly emailKey: string;
}

/** Enough commits to hold several versions of most folders. */
const BATCH = 8000;

/** A commit whose trees can't be read costs only its own entry in the histories. */
function noChanges(error: unknown): FileChange[] {
  if (isUnreadable(error)) return [];
  throw error;
}

/** Text that sorts as `newestFirst` does, backwards. */
function rankText({ time, generation, id }: Rank): string {
  return time.toString(36).padStart(8, "0") + generation.toString(36).padStart(6, "0") + id.slice(0, 12);
}

function versionText(file: FileVersion | null): string | null {
  return file && `${file.mode} ${file.id}`;
}

/** Adds the commits that the catalog lacks, and takes out those that a forced push has dropped. */
export class HistoryIndexer {
  constructor(
    private readonly sql: Sql,
    private readonly job: Job,
  ) {}

  async update(tip: Commit | null): Promise<void> {
    const { sql } = this;
    const pending = await this.plan(tip);
    const [last = 0] = sql.column<number>("SELECT coalesce(max(n), 0) FROM commits");
    const addAll = (): Promise<void> => this.addAll(pending, last);
    await (last > 0 ? addAll() : indexingAfterwards(sql, ["commits", "changes"], addAll));
    this.noteLatest(last + 1);
    writeState(sql, { history: tip?.id ?? "" });
  }

  /** The commits to add, parents first. */
  private async plan(tip: Commit | null): Promise<Pending[]> {
    const { source, pace } = this.job;
    let head = readState(this.sql).history ?? "";
    const known = (id: ObjectId): Rank | undefined => (head ? this.rankOf(id) : undefined);
    const missing = async (): Promise<RankedCommit[]> =>
      tip ? rankCommits(source.objects, tip.id, known, pace) : [];
    let commits = await missing();
    if (head && !commits.some(({ parents }) => parents.includes(head))) {
      head = this.rewind(tip);
      commits = await missing();
    }

    // The commits so far that no other so far descends from.
    const heads = new Set(head ? [head] : []);
    return commits.map(({ id, time, generation, parents }) => {
      for (const parent of parents) heads.delete(parent);
      return { id, time, generation, closed: heads.add(id).size === 1 };
    });
  }

  /** Newest first, because a pack stores an older tree as a delta to a newer one, which has then just been read. */
  private async addAll(pending: readonly Pending[], last: number): Promise<void> {
    const { source, pace, report } = this.job;
    const { objects } = source;
    const total = pending.length;
    for (let done = 0; done < total; ) {
      report({ part: "history", done, total });
      const batch = pending
        .slice(Math.max(0, total - done - BATCH), total - done)
        .reverse()
        .map((commit): Added => {
          const { name, email } = objects.commit(commit.id).author;
          return {
            ...commit,
            ...readCommitTrees(objects, commit.id),
            nameKey: fold(name),
            emailKey: fold(email),
          };
        });
      const changesOf = await source.changesOf(batch, pace);
      for (const commit of batch) {
        this.add(last + total - done++, commit, await changesOf(commit).catch(noChanges));
        if (pace.due) await pace.rest();
      }
    }
  }

  private rankOf(id: ObjectId): Rank | undefined {
    const [rank] = this.sql.column("SELECT rank FROM commits WHERE id = ?", id);
    return rank
      ? {
          id,
          time: Number.parseInt(rank.slice(0, 8), 36),
          generation: Number.parseInt(rank.slice(8, 14), 36),
        }
      : undefined;
  }

  /** Drops all after the latest closed commit that is still in the history, and answers that commit, or "". */
  private rewind(tip: Commit | null): string {
    const { sql } = this;
    const closed = (id: ObjectId): number | undefined =>
      sql.column<number>("SELECT n FROM commits WHERE id = ? AND closed", id)[0];
    let id = tip?.id;
    while (id && closed(id) === undefined) id = this.job.source.objects.commit(id).parents[0];
    const last = (id && closed(id)) || 0;
    for (const table of ["commits", "changes", "folder_changes"])
      sql.run(`DELETE FROM ${table} WHERE n > ?`, last);
    sql.run("DELETE FROM latest");
    this.noteLatest(0);
    return id ?? "";
  }

  private add(n: number, commit: Added, changes: readonly FileChange[]): void {
    const { sql } = this;
    const rank = rankText(commit);
    const { closed, parentTrees, nameKey, emailKey } = commit;
    const facts = [Number(closed), Number(parentTrees.length > 1), changes.length, nameKey, emailKey];
    sql.run("INSERT INTO commits VALUES (?, ?, ?, ?, ?, ?, ?, ?)", n, commit.id, rank, ...facts);
    const folders = new Set<string>();
    for (const change of changes) {
      const { before, after } = change;
      const values = [
        n,
        changedPath(change),
        rank,
        isRename(change) ? change.before.path : null,
        versionText(before),
        versionText(after),
      ];
      sql.run("INSERT OR IGNORE INTO changes VALUES (?, ?, ?, ?, ?, ?)", ...values);
      for (const file of [before, after]) {
        for (
          let folder = parentFolder(file?.path ?? "");
          folder && !folders.has(folder);
          folder = parentFolder(folder)
        )
          folders.add(folder);
      }
    }
    for (const folder of folders) sql.run("INSERT INTO folder_changes VALUES (?, ?, ?)", folder, rank, n);
  }

  /** Takes in the changes of the commits numbered `from` and up. A path that was moved away counts as deleted = 2. */
  private noteLatest(from: number): void {
    this.sql.run(
      `INSERT INTO latest
       SELECT path, max(rank), n, deleted FROM (
         SELECT path, rank, n, new IS NULL AS deleted FROM changes WHERE n >= ?1
         UNION ALL SELECT moved_from, rank, n, 2 FROM changes NOT INDEXED WHERE n >= ?1 AND moved_from IS NOT NULL
       ) WHERE true GROUP BY path
       ON CONFLICT DO UPDATE SET rank = excluded.rank, n = excluded.n, deleted = excluded.deleted WHERE excluded.rank > rank`,
      from,
    );
  }
}
