import type { Commit } from "../git/commit.ts";
import type { FileChange, FileVersion } from "../git/diff/tree-diff.ts";
import type { CommitTrees } from "../git/history/commit-graph.ts";
import type { ObjectId } from "../git/object.ts";
import type { Objects } from "../git/objects.ts";
import type { Extract } from "../markdown/extract.ts";
import type { Reference } from "../markdown/types.ts";
import type { Pace } from "../support/pace.ts";

// What the catalog needs to be told about a wiki. It knows nothing itself of pages, names or links.

export interface FileFacts {
  readonly nameKey: string;
  readonly pathKey: string;
  /** Null for an attachment. */
  readonly page: (Extract & { readonly label: string; readonly aliasKeys: readonly string[] }) | null;
}

export interface LinkFacts {
  /** The names on whose existence the result depends. One or two. */
  readonly keys: readonly string[];
  readonly state: "found" | "missing" | "external";
  /** The path that it leads to, or would. */
  readonly target: string;
  readonly anchor: string;
}

/** One version of the wiki. */
export interface SourceVersion {
  readonly root: ObjectId;
  /** Changes whenever a link could resolve differently for a reason other than its keys. */
  readonly rules: string;
  describe(file: FileVersion): FileFacts;
  /** The keys of the links that may be affected when this path or alias comes or goes. */
  keysAffectedBy(path: string): readonly string[];
  resolve(reference: Reference): Promise<LinkFacts>;
}

export interface Source {
  readonly objects: Objects;
  readonly identity: string;
  tip(): Commit | null;
  version(commit: Commit | null): SourceVersion;
  /** Leaves out what the wiki does not show. */
  visible(changes: readonly FileChange[]): FileChange[];
  /** Answers a way to ask what each of these commits changed, which is quicker for many than for each alone. */
  changesOf(
    commits: readonly CommitTrees[],
    pace: Pace,
  ): Promise<(commit: CommitTrees) => Promise<FileChange[]>>;
}

export interface Progress {
  readonly part: "pages" | "history";
  readonly done: number;
  readonly total: number;
}

/** What an update works with. */
export interface Job {
  readonly source: Source;
  readonly pace: Pace;
  report(progress: Progress): void;
}
