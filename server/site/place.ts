import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { hasCode } from "../git/errors.ts";
import { findLayout } from "../git/layout.ts";

/** Where a server's data is. */
export interface Place {
  readonly data: string;
  /** The repository to serve, if one was named; else it is `main.git` in the data folder. */
  readonly repo?: string;
}

export const SITE_DATABASE = "site.db";

function dataOf(repo: string): string {
  return join(findLayout(repo).commonDir, "barewiki");
}

/** Given as the data folder, a repository that has been served by name stands for its own. */
function meantBy(data: string): string {
  const holdsSite = (folder: string): boolean => existsSync(join(folder, SITE_DATABASE));
  try {
    return !holdsSite(data) && holdsSite(dataOf(data)) ? dataOf(data) : data;
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return data;
    throw error;
  }
}

export function findPlace({ repo, data }: { repo?: string; data?: string }): Place {
  const fallback = repo === undefined ? "content-repo" : dataOf(repo);
  return { data: resolve(data === undefined ? fallback : meantBy(data)), repo };
}
