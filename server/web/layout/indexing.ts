import type { Indexed } from "../../wiki/ask-catalog.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "./parts.ts";

const RELOAD_SECONDS = 2;

/** Says that an answer may be incomplete, and why. A screen with nothing to show yet reloads itself. */
export function indexingNotices({ res }: WebRequest, { value, incomplete }: Indexed<unknown>): Notice[] {
  if (!incomplete) return [];
  const { progress, failed } = incomplete;
  if (failed) {
    return [
      {
        kind: "warning",
        text: "This is incomplete, because the wiki's index can't be updated. The server's log says why.",
      },
    ];
  }
  if (value === null) res.setHeader("Refresh", RELOAD_SECONDS);
  const state = progress
    ? `: ${Math.floor((100 * progress.done) / progress.total)}% of its ${progress.part} so far`
    : "";
  return [
    {
      kind: "info",
      text: `This is incomplete, because the wiki is still being indexed${state}.`,
      progress: progress ?? undefined,
    },
  ];
}
