import type { Progress } from "../../catalog/source.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Wiki } from "../wiki.ts";

export interface IndexingStatus {
  /** The wiki's tip. Null if it has no commit yet. */
  readonly commit: ObjectId | null;
  /** True if the catalog has both the pages and the history of that commit. */
  readonly indexed: boolean;
}

export interface WaitOptions {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** Returns at once. If the catalog is behind, indexing starts. */
export function indexingStatus(wiki: Wiki): IndexingStatus {
  const { id } = wiki.tip();
  const { pages, history } = wiki.catalog.state;
  return { commit: id || null, indexed: pages === id && history === id };
}

/** Resolves when indexing has reached the wiki's tip or has failed, however long that takes. Throws if aborted. */
export async function waitForIndexing(
  wiki: Wiki,
  { onProgress = () => {}, signal }: WaitOptions = {},
): Promise<void> {
  const { catalog } = wiki;
  signal?.throwIfAborted();
  const aborted = new Promise((resolve) => signal?.addEventListener("abort", resolve));
  catalog.on("progress", onProgress);
  wiki.tip();
  await Promise.race([catalog.ready("history", Number.POSITIVE_INFINITY), aborted]);
  catalog.off("progress", onProgress);
  signal?.throwIfAborted();
}
