import type { Commit } from "../../git/commit.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { noSuchVersion } from "../../wiki/errors.ts";
import { type CommitDetails, findCommitDetails } from "../../wiki/history/commit.ts";
import type { WebRequest } from "../http/request.ts";
import { type ComparisonModel, comparisonModel } from "./comparison.ts";

// What the screen of a commit shares with the screen that reverts it.

export const FILES_PER_PAGE = 20;
/** Where several files are shown, each diff is cut off after this many rows. */
const ROWS_PER_FILE = 500;

/** Returns the commit that the URL names. Throws NOT_FOUND if it is not one of this wiki's. */
export async function readCommitInUrl(request: WebRequest): Promise<CommitDetails> {
  const revision = request.param("id");
  const details = await findCommitDetails(request.wiki, await request.version(revision));
  if (!details) throw noSuchVersion(revision);
  return details;
}

export async function compareFiles(
  request: WebRequest,
  commit: Commit,
  changes: readonly FileChange[],
): Promise<ComparisonModel[]> {
  const between = { from: commit.parents[0] ?? null, to: commit.id };
  const options = changes.length > 1 ? { maxRows: ROWS_PER_FILE } : {};
  const models: ComparisonModel[] = [];
  for (const change of changes) models.push(await comparisonModel(request, change, between, options));
  return models;
}
