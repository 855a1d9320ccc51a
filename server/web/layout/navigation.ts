import type { PathEntry } from "../../git/lookup.ts";
import { baseName } from "../../git/paths.ts";
import { type Item, neighbours } from "../../wiki/listing.ts";
import { homePage } from "../../wiki/named-pages.ts";
import type { WebView } from "../http/web-view.ts";
import { formatNumber, type Link } from "./parts.ts";

export interface TreeNode extends Link {
  /** For a folder, the URL from which a script gets its entries. */
  readonly treeHref: string | null;
  readonly current: boolean;
  /** Set for the folders that lead to the current page. */
  readonly children: TreeModel | null;
}

export interface TreeModel {
  readonly nodes: readonly TreeNode[];
  /** A link to the whole folder, if it is too large to list here. */
  readonly more: Link | null;
}

// A folder of up to `whole` entries is listed whole. Of a larger one, `size` entries are shown.
const CURRENT_FOLDER = { size: 21, whole: 40 };
const FOLDER_ABOVE = { size: 7, whole: 20 };

export function itemHref({ urls }: WebView, item: Item): string {
  return item.kind === "folder" ? urls.folder(item.path) : urls.file(item.address);
}

/** The tree around the path `at`, with each folder on the way to it opened. */
export function buildNavigation(view: WebView, at: string): TreeModel | null {
  const root = view.snapshot.folder("");
  if (!root) return null;
  // The home page is not in the tree, so there the list starts from its top.
  const isHomePage = at === homePage(view.snapshot)?.path;
  return buildTreeLevel(view, root, isHomePage ? [] : at.split("/"));
}

/** `names` lead from `folder` to the current page, as ["team", "Rota.md"] do. For a folder, the last is "". */
export function buildTreeLevel(view: WebView, folder: PathEntry, names: readonly string[]): TreeModel {
  const { snapshot, urls } = view;
  const [name = "", ...deeper] = names;
  const room = deeper.length > 0 ? FOLDER_ABOVE : CURRENT_FOLDER;
  const { items, before, after } = neighbours(snapshot, folder, name, room);
  // The menu above the tree already has the home page.
  const home = folder.path === "" ? homePage(snapshot)?.path : null;

  const nodes: TreeNode[] = [];
  for (const item of items) {
    if (item.path === home) continue;
    const isOnTheWay = baseName(item.path) === name;
    const opened = isOnTheWay && deeper.length > 0 ? snapshot.folder(item.path) : null;
    nodes.push({
      label: item.label,
      href: itemHref(view, item),
      treeHref: item.kind === "folder" ? urls.to("tree", item.path) : null,
      current: isOnTheWay && !deeper[0],
      children: opened ? buildTreeLevel(view, opened, deeper) : null,
    });
  }
  const hidden = before + after;
  const more = hidden > 0 ? { label: `${formatNumber(hidden)} more…`, href: urls.folder(folder.path) } : null;
  return { nodes, more };
}
