import { join, resolve } from "node:path";
import { findLayout } from "../git/layout.ts";

/** Where a server's data is. */
export interface Place {
  readonly data: string;
  /** The repository to serve, if one was named; else it is `main.git` in the data folder. */
  readonly repo?: string;
}

export function findPlace({ repo, data }: { repo?: string; data?: string }): Place {
  const fallback = repo === undefined ? "content-repo" : join(findLayout(repo).commonDir, "barewiki");
  return { data: resolve(data ?? fallback), repo };
}
