import { LRUCache } from "lru-cache";
import { Catalog } from "../catalog/catalog.ts";
import { isInHistory } from "../catalog/history.ts";
import { Branch, PinnedBranch } from "../git/branch.ts";
import type { Commit } from "../git/commit.ts";
import { isAncestor } from "../git/history/walk.ts";
import type { ObjectId } from "../git/object.ts";
import type { Objects } from "../git/objects.ts";
import { isRefName } from "../git/refs/refs.ts";
import { splitRevision } from "../git/refs/revision.ts";
import type { Repository } from "../git/repository.ts";
import { gitProblem } from "../remote/git-version.ts";
import { Checkout } from "./checkout.ts";
import type { ContentSettings } from "./content-settings.ts";
import { formatBytes, noSuchVersion, WikiError } from "./errors.ts";
import { threadUpdater } from "./indexing/updater.ts";
import { NameIndex } from "./links/name-index.ts";
import { catalogNames, type Names } from "./links/names.ts";
import { Snapshot } from "./snapshot.ts";
import { Suggestions } from "./suggestions/suggestions.ts";

export interface Limits {
  readonly pageBytes: number;
  readonly uploadBytes: number;
}

export interface WikiOptions {
  /** The title, unless one is set. */
  readonly fallbackTitle: string;
  /** These go before what the content says. */
  readonly overrides: ContentSettings;
  /** By default, the one that `HEAD` names. */
  readonly branch?: string;
  /** The folder of the repository that is the wiki; "" for all of it. */
  readonly subdir: string;
  readonly readOnly: boolean;
  readonly limits: Limits;
  /** Where its catalog is kept. Without one there is no search, and history is walked. */
  readonly catalogFile?: string;
  /** Stays at this commit, whatever becomes of the branch. */
  readonly pin?: ObjectId | null;
}

/** One branch, or one folder of it, as a wiki. The verbs that read and change it are in the files beside this. */
export class Wiki {
  readonly branch: Branch;
  readonly objects: Objects;
  readonly subdir: string;
  readonly limits: Limits;
  readonly catalog: Catalog;
  readonly suggestions: Suggestions = new Suggestions(this);
  private nameIndex: NameIndex | undefined;
  private readonly closing = new AbortController();
  private latest: Snapshot | undefined;
  readonly checkout: Checkout;
  private readonly ancestry = new LRUCache<string, boolean>({ max: 1000 });

  constructor(
    readonly repository: Repository,
    private readonly options: WikiOptions,
  ) {
    this.branch =
      options.pin !== undefined
        ? new PinnedBranch(repository, options.pin)
        : new Branch(repository, options.branch, (update) => this.checkout.moveBranch(update));
    this.checkout = new Checkout(repository, this.branch.ref, options.subdir);
    this.objects = repository.objects;
    this.subdir = options.subdir;
    this.limits = options.limits;
    const { catalogFile: file, subdir, limits } = options;
    const assignment = {
      file: file ?? "",
      gitDir: repository.layout.gitDir,
      ref: this.branch.ref,
      pin: options.pin,
      subdir,
      pageBytes: limits.pageBytes,
    };
    this.catalog = new Catalog(assignment.file, threadUpdater(assignment));
  }

  /** Where to look a name up: in the catalog, and in memory for how any other version differs from the catalog's. */
  get names(): Names {
    const { root } = this.catalog.state;
    if (!this.nameIndex || this.nameIndex.known?.root !== root) {
      const known = root ? { root, names: catalogNames((query) => this.catalog.read("pages", query)) } : null;
      this.nameIndex = new NameIndex(this.objects, known, this.closing.signal);
    }
    return this.nameIndex;
  }

  /** The wiki as it is now. The branch is read on every call, so a push shows at once. */
  tip(): Snapshot {
    const commit = this.branch.tip();
    if (this.latest?.id !== (commit?.id ?? "")) this.latest = this.snapshotAt(commit);
    if (this.options.catalogFile) this.catalog.follow(commit?.id ?? "");
    return this.latest as Snapshot;
  }

  snapshotAt(commit: Commit | ObjectId | null): Snapshot {
    return new Snapshot(
      this.objects,
      typeof commit === "string" ? this.objects.commit(commit) : commit,
      this.subdir,
      this.options.overrides,
    );
  }

  /** One version as a read-only wiki of its own, with a catalog of that version. */
  pinned({ commit }: Snapshot, catalogFile: string): Wiki {
    return new Wiki(this.repository, {
      ...this.options,
      pin: commit?.id ?? null,
      readOnly: true,
      catalogFile,
    });
  }

  titleAt(snapshot: Snapshot): string {
    return snapshot.settings.title ?? this.options.fallbackTitle;
  }

  /** A commit or tag of this wiki's history, or null. With `anyBranch`, whatever the repository holds. */
  async find(revision: string, { anyBranch = false } = {}): Promise<Snapshot | null> {
    const tip = this.tip();
    if (revision === tip.id) return tip.commit && tip;
    const { name, steps } = splitRevision(revision);
    const tag = `refs/tags/${name.replace(/^(refs\/)?tags\//, "")}`;
    let start: string | null = anyBranch || /^[0-9a-f]{4,40}$/i.test(name) ? name : null;
    if (["HEAD", this.branch.name, this.branch.ref].includes(name)) start = tip.id;
    else if (name.length !== 40 && isRefName(tag) && this.repository.refs.read(tag)) start = tag;

    const id = start && (await this.repository.resolve(start + steps));
    return id && (anyBranch || (await this.contains(tip, id))) ? this.snapshotAt(id) : null;
  }

  /** As `find`, but throws NOT_FOUND. */
  async at(revision: string, options?: { anyBranch: boolean }): Promise<Snapshot> {
    const snapshot = await this.find(revision, options);
    if (!snapshot) throw noSuchVersion(revision);
    return snapshot;
  }

  /** Why nobody can change this wiki now; null if it can be changed. */
  get readOnlyReason(): string | null {
    if (this.options.readOnly)
      return "This wiki was started as read-only. Whoever runs it can start it without --read-only.";
    if (this.branch.ref === "HEAD")
      return "This wiki is read-only, because its repository is on no branch. Name one with --branch.";
    const { tree } = this.checkout;
    if (tree?.problem) return `This wiki is read-only, because ${tree.problem}`;
    const problem = tree && gitProblem();
    if (!problem) return null;
    return `This wiki is read-only, because its branch is checked out in a folder that must be kept up to date. ${problem} A bare clone can be served without git.`;
  }

  checkPageSize(bytes: number): void {
    if (bytes <= this.limits.pageBytes) return;
    throw new WikiError(
      "TOO_LARGE",
      `A page can be at most ${formatBytes(this.limits.pageBytes)}. Split this one into several.`,
    );
  }

  /** Lets the saves under way finish first. */
  async close(): Promise<void> {
    await this.branch.settled();
    this.closing.abort();
    await this.catalog.close();
    await this.repository.close();
  }

  private async contains(tip: Snapshot, id: ObjectId): Promise<boolean> {
    if (!tip.commit) return false;
    const key = id + tip.id;
    const answer =
      this.catalog.read("history", (sql) => isInHistory(sql, id, tip.id)) ??
      this.ancestry.get(key) ??
      (await isAncestor(this.objects, id, tip.id));
    this.ancestry.set(key, answer);
    return answer;
  }
}
