import { trimSlashes } from "../../wiki/history/recent-changes.ts";
import type { WebRequest } from "../http/request.ts";

/** Narrows the recent changes, on their screen and in their feed. An empty field narrows nothing. */
export type ChangeFilter = Readonly<Record<"author" | "folder", string>>;

export function readChangeFilter(request: WebRequest): ChangeFilter {
  const author = request.query("author")?.trim() ?? "";
  const folder = request.query("folder")?.trim() ?? "";
  return { author, folder: trimSlashes(folder) };
}
