import type { Incomplete } from "../../wiki/ask-catalog.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "./parts.ts";

const RELOAD_SECONDS = 2;
const FAILED = "This is incomplete, because the wiki's catalog can't be updated. The server's log says why.";
const INDEXING = "This is incomplete, because the wiki is still being indexed";

/** Returns a notice that says why a result is incomplete, if it is. With nothing to show yet, the screen reloads itself. */
export function indexingNotices({ res }: WebRequest, incomplete: Incomplete | null): Notice[] {
  if (!incomplete) return [];
  const { progress, failed, isUnbuilt } = incomplete;
  if (failed) return [{ kind: "warning", text: FAILED }];
  if (isUnbuilt) res.setHeader("Refresh", RELOAD_SECONDS);
  if (!progress) return [{ kind: "info", text: `${INDEXING}.` }];
  const percent = Math.floor((100 * progress.done) / progress.total);
  return [{ kind: "info", text: `${INDEXING}: ${percent}% of its ${progress.part} so far.`, progress }];
}
