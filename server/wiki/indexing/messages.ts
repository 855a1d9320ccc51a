import type { Progress } from "../../catalog/source.ts";
import type { SourceOptions } from "./source.ts";

/** Which catalog to keep, of which wiki. */
export interface Assignment extends SourceOptions {
  readonly file: string;
  readonly gitDir: string;
  readonly ref: string;
}

/** `client` tells the wikis that share the thread apart. */
export type ToIndexer = { readonly client: number } & (
  | { readonly update: Assignment; readonly discard: boolean }
  | { readonly close: true }
);

export type FromIndexer = { readonly client: number } & (
  | { readonly progress: Progress }
  | { readonly pages: true }
  | { readonly updated: true; readonly error?: unknown }
  | { readonly closed: true }
);

/** Indexing makes garbage fast and keeps little, so a small young generation costs no time and saves memory. */
export const INDEXER_OPTIONS = { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 12 } };
