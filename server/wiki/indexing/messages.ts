import type { Progress } from "../../catalog/source.ts";

// What the server's thread, the indexer thread and the bulk process say to each other.

/** Which catalog to keep up to date, and for which wiki. */
export interface Assignment {
  /** The catalog's file. */
  readonly file: string;
  readonly gitDir: string;
  readonly ref: string;
  /** A commit to index in place of the branch. Null stands for a wiki without commits. */
  readonly pin?: string | null;
  readonly subdir: string;
  readonly pageBytes: number;
}

export type IndexerRequest =
  /** With `discard`, the catalog is deleted and built again. */
  | { readonly kind: "update"; readonly assignment: Assignment; readonly discard: boolean }
  | { readonly kind: "close" };

/** Sent while an update runs. */
export type IndexerNews =
  { readonly kind: "progress"; readonly progress: Progress } | { readonly kind: "pages-indexed" };

/** Ends a request. `error` is set if it failed. */
export interface IndexerDone {
  readonly kind: "done";
  readonly request: IndexerRequest["kind"];
  readonly error?: unknown;
}

/** `client` tells apart the wikis that share the thread. */
export type ToIndexer = IndexerRequest & { readonly client: number };
export type FromIndexer = (IndexerNews | IndexerDone) & { readonly client: number };
