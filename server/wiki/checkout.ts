import type { RefUpdate } from "../git/refs/ref-update.ts";
import type { Repository } from "../git/repository.ts";
import { hasGit } from "../remote/git-program.ts";
import { WorkTree } from "../remote/work-tree.ts";
import { isHidden, isPage } from "./file-names.ts";

/** How long a look at the disk is trusted for display. A save always looks again. */
const FRESH_MS = 1000;

/** The work tree, if any, in which a wiki's branch is checked out. One may appear or go at any time. */
export class Checkout {
  /** The pages that differ there from the last commit, as of the last `refresh`. */
  uncommitted: readonly string[] = [];
  private found = { tree: null as WorkTree | null, at: Number.NEGATIVE_INFINITY };
  private looking: Promise<void> | null = null;
  private looked = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly repository: Repository,
    private readonly ref: string,
    private readonly subdir: string,
  ) {}

  get tree(): WorkTree | null {
    return performance.now() - this.found.at > FRESH_MS ? this.find() : this.found.tree;
  }

  async moveBranch(update: RefUpdate): Promise<void> {
    const tree = this.find();
    await (tree
      ? tree.advance(this.repository, this.ref, update)
      : this.repository.updateRef(this.ref, update));
  }

  /** Null if `uncommitted` is fresh enough. */
  refresh(): Promise<void> | null {
    const { tree, subdir } = this;
    if (tree?.place.state !== "present") {
      this.uncommitted = [];
      return null;
    }
    if (performance.now() - this.looked < FRESH_MS || !hasGit()) return null;
    const look = async (): Promise<void> => {
      // It is only a hint, so a failure of git shows none.
      const changed = await tree.status(subdir ? [subdir] : []).catch(() => []);
      this.uncommitted = changed
        .map(({ path }) => path.slice(subdir ? subdir.length + 1 : 0))
        .filter((path) => isPage(path) && !isHidden(path));
      this.looked = performance.now();
      this.looking = null;
    };
    this.looking ??= look();
    return this.looking;
  }

  private find(): WorkTree | null {
    const place = this.repository.workTreeOn(this.ref);
    this.found = { tree: place && new WorkTree(place), at: performance.now() };
    return this.found.tree;
  }
}
