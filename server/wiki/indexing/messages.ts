import type { Progress } from "../../catalog/source.ts";
import type { SourceOptions } from "./source.ts";

/** Which catalog to keep, of which wiki. */
export interface Assignment extends SourceOptions {
  readonly file: string;
  readonly gitDir: string;
  readonly ref: string;
  /** A commit to index in place of the branch. */
  readonly pin?: string | null;
}

/** `client` tells the wikis that share the thread apart. */
export type ToIndexer = { readonly client: number } & (
  | { readonly update: Assignment; readonly discard: boolean }
  | { readonly close: true }
);

export type BulkMessage = { readonly progress: Progress } | { readonly pages: true };

export type FromIndexer = { readonly client: number } & (
  | BulkMessage
  | { readonly updated: true; readonly error?: unknown }
  | { readonly closed: true }
);
