import { setTimeout as sleep } from "node:timers/promises";
import { hasGit } from "../remote/git-program.ts";
import type { WorkTree } from "../remote/work-tree.ts";
import { isHidden, isPage } from "./file-names.ts";

/** How long the result of `git status` is reused. */
const CACHE_MS = 1000;
/** A slower `git status` goes on in the background, and its result is there for the next caller. */
const GIT_STATUS_WAIT_MS = 300;

/** The pages that have been changed in a wiki's work tree and not committed, so that the wiki doesn't show them. */
export class UncommittedPages {
  private paths: readonly string[] = [];
  private readAt = Number.NEGATIVE_INFINITY;
  private reading: Promise<void> | null = null;

  constructor(private readonly subdir: string) {}

  /** Returns their paths in the wiki. The list may be a moment old, so it is only for display. */
  async list(workTree: WorkTree | null): Promise<readonly string[]> {
    if (workTree?.place.state !== "present") {
      this.paths = [];
    } else if (performance.now() - this.readAt >= CACHE_MS && hasGit()) {
      this.reading ??= this.read(workTree);
      await Promise.race([this.reading, sleep(GIT_STATUS_WAIT_MS, null, { ref: false })]);
    }
    return this.paths;
  }

  private async read(workTree: WorkTree): Promise<void> {
    const { subdir } = this;
    // The list is only a hint, so if git fails it is empty.
    const changed = await workTree.status(subdir ? [subdir] : []).catch(() => []);
    const prefixLength = subdir ? subdir.length + 1 : 0;
    this.paths = changed
      .map(({ path }) => path.slice(prefixLength))
      .filter((path) => isPage(path) && !isHidden(path));
    this.readAt = performance.now();
    this.reading = null;
  }
}
