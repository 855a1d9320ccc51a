import type { Commit } from "../git/commit.ts";
import { isRename } from "../git/commit-changes.ts";
import { type Rank, type RankedCommit, rankCommits } from "../git/commit-graph.ts";
import { isUnreadable } from "../git/errors.ts";
import type { ObjectId } from "../git/object.ts";
import { folderOf } from "../git/paths.ts";
import { type FileChange, type FileVersion, pathOf } from "../git/tree-diff.ts";
import { readState, writeState } from "./schema.ts";
import type { Job } from "./source.ts";
import type { Sql } from "./sqlite.ts";
import { fold } from "./terms.ts";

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
    const { source, pace, report } = this.job;
    let head = readState(sql).history ?? "";
    const missing = async (): Promise<RankedCommit[]> =>
      tip ? rankCommits(source.objects, tip.id, (id) => this.rankOf(id), pace) : [];
    let commits = await missing();
    if (head && !commits.some(({ parents }) => parents.includes(head))) {
      head = this.rewind(tip);
      commits = await missing();
    }

    // The commits so far that no other so far descends from.
    const heads = new Set(head ? [head] : []);
    for (const [done, commit] of commits.entries()) {
      for (const parent of commit.parents) heads.delete(parent);
      heads.add(commit.id);
      this.add(commit, heads.size === 1, await this.changesOf(commit));
      if (done % 100 === 0) report({ part: "history", done, total: commits.length });
      if (pace.due) await pace.rest();
    }
    this.noteLatest(sql.column<number>("SELECT n FROM commits WHERE id = ?", commits[0]?.id ?? "")[0]);
    writeState(sql, { history: tip?.id ?? "" });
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

  /** A commit whose trees can't be read costs only its own entry in the histories. */
  private async changesOf(commit: RankedCommit): Promise<FileChange[]> {
    try {
      return await this.job.source.changesOf(commit, this.job.pace);
    } catch (error) {
      if (isUnreadable(error)) return [];
      throw error;
    }
  }

  private add(commit: RankedCommit, closed: boolean, changes: readonly FileChange[]): void {
    const { sql } = this;
    const rank = rankText(commit);
    const { name, email } = commit.author;
    const row = [
      commit.id,
      rank,
      Number(closed),
      Number(commit.parents.length > 1),
      changes.length,
      fold(name),
      fold(email),
    ];
    const { id: n } = sql.run("INSERT INTO commits VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", ...row);
    const folders = new Set<string>();
    for (const change of changes) {
      const { before, after } = change;
      const values = [
        n,
        pathOf(change),
        rank,
        isRename(change) ? change.before.path : null,
        versionText(before),
        versionText(after),
      ];
      sql.run("INSERT OR IGNORE INTO changes VALUES (?, ?, ?, ?, ?, ?)", ...values);
      for (const file of [before, after]) {
        for (
          let folder = folderOf(file?.path ?? "");
          folder && !folders.has(folder);
          folder = folderOf(folder)
        )
          folders.add(folder);
      }
    }
    for (const folder of folders) sql.run("INSERT INTO folder_changes VALUES (?, ?, ?)", folder, rank, n);
  }

  /** Takes in the changes of the commits numbered `from` and up. A path that was moved away counts as deleted = 2. */
  private noteLatest(from: number | undefined): void {
    if (from === undefined) return;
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
