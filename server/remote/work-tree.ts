import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathOf } from "../git/diff/tree-diff.ts";
import { EMPTY_TREE, type ObjectId } from "../git/object.ts";
import type { RefUpdate } from "../git/refs/ref-update.ts";
import type { Repository } from "../git/repository.ts";
import { RemoteError, runGit } from "./git-program.ts";

const UNFINISHED = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply"];
const MAX_NAMED_PATHS = 200;
const TIMEOUT_MS = 60_000;

function inTheWay(path: string): RemoteError {
  return new RemoteError(
    "UNCOMMITTED_WORK",
    `“${path}” has uncommitted changes in the wiki's folder, which this would overwrite. Commit or discard them there first.`,
  );
}

/** A folder in which the wiki's branch is checked out, and where someone may be working. */
export class WorkTree {
  constructor(
    readonly folder: string,
    private readonly gitDir: string,
  ) {}

  /** The files that differ from the last commit, by their two letters in `git status`. */
  async status(
    paths: readonly string[] = [],
    more: string[] = [],
  ): Promise<{ code: string; path: string }[]> {
    const listing = await this.git(
      "status",
      "--porcelain",
      "-z",
      "--no-renames",
      "--untracked-files=all",
      ...more,
      "--",
      ...paths,
    );
    return listing
      .split("\0")
      .filter(Boolean)
      .map((entry) => ({ code: entry.slice(0, 2), path: entry.slice(3) }));
  }

  /**
   * Moves the branch, and the files and index with it. Those go first: after a crash in between, the change is
   * staged there, and the next commit includes it. The other way round, the next commit would undo it.
   */
  async advance(repository: Repository, ref: string, update: RefUpdate): Promise<void> {
    if (UNFINISHED.some((name) => existsSync(join(this.gitDir, name)))) {
      throw new RemoteError(
        "UNCOMMITTED_WORK",
        "A merge or rebase is under way in the wiki's folder. Finish it there first.",
      );
    }
    const from = update.from ?? EMPTY_TREE;
    const touched = new Set((await repository.diffTrees(from, update.to, { renames: false })).map(pathOf));
    // Ignored files too, which git itself would overwrite without a word.
    const changed = await this.status(touched.size > MAX_NAMED_PATHS ? [] : [...touched], ["--ignored"]);
    const dirty = changed.find(({ code, path }) => code[1] !== " " && touched.has(path));
    if (dirty) throw inTheWay(dirty.path);

    await this.switchFiles(from, update.to);
    try {
      await repository.updateRef(ref, { ...update, checkedOut: true });
    } catch (error) {
      // If this fails as well, the change stays staged, which loses nothing.
      if (repository.refs.read(ref) === update.from) await this.switchFiles(update.to, from).catch(() => {});
      throw error;
    }
  }

  private async switchFiles(from: ObjectId, to: ObjectId): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.git("update-index", "-q", "--unmerged", "--refresh");
        await this.git("read-tree", "-u", "-m", from, to);
        return;
      } catch (error) {
        const output = error instanceof RemoteError ? error.output : "";
        const path = /^error: .*?'(.+)'/m.exec(output)?.[1];
        if (path) throw inTheWay(path);
        // An editor's own `git status` holds the index's lock for a moment, and `update-index -q` won't say so.
        if (
          attempt === 10 ||
          !(output.includes("index.lock") || existsSync(join(this.gitDir, "index.lock")) || output === "")
        )
          throw error;
        await sleep(100);
      }
    }
  }

  private git(...args: string[]): Promise<string> {
    return runGit(args, {
      gitDir: this.gitDir,
      workTree: this.folder,
      timeoutMs: TIMEOUT_MS,
      env: { GIT_OPTIONAL_LOCKS: "0" },
    });
  }
}
