import type { PathEntry } from "../git/lookup.ts";
import { parentFolder } from "../git/paths.ts";
import { pageNamed } from "./listing.ts";
import { readText } from "./page-text.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";

export type SpecialPage = "sidebar" | "header" | "footer" | "template";

/** The nearest `_Sidebar`, `_Header`, `_Footer` or `_Template`, from `folder` up. */
export function specialPage(snapshot: Snapshot, folder: string, kind: SpecialPage): PathEntry | null {
  const own = pageNamed(snapshot, folder, [`_${kind}`]);
  if (own || folder !== "") return own ?? specialPage(snapshot, parentFolder(folder), kind);
  return kind === "sidebar" ? pageNamed(snapshot, "", ["navigation"]) : null;
}

/** The text that a new page in `folder` starts with. gollum's `{{page_name}}` and Obsidian's `{{title}}` are filled in. */
export function startingText(wiki: Wiki, snapshot: Snapshot, folder: string, title: string): string {
  const template = specialPage(snapshot, folder, "template");
  return template ? readText(wiki, template).text.replace(/\{\{ *(page_name|title) *\}\}/g, () => title) : "";
}
