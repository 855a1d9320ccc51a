import type { PathEntry } from "../../git/lookup.ts";
import { homePage, type Item, neighbours } from "../../wiki/listing.ts";
import type { WebView } from "../http/web-view.ts";
import type { Link } from "./parts.ts";

export interface TreeNode extends Link {
  /** For a folder, where a script gets its entries. */
  readonly treeHref: string | null;
  readonly current: boolean;
  /** Set for the folders that lead to the current page. */
  readonly children: TreeModel | null;
}

export interface TreeModel {
  readonly nodes: readonly TreeNode[];
  /** To the whole folder, where it is too large to list here. */
  readonly more: Link | null;
}

/** A small folder is listed whole. Of a large one, the current page's gets more room than those above it. */
const NEAR = { size: 21, whole: 40 };
const FAR = { size: 7, whole: 20 };

export function itemHref({ urls }: WebView, item: Item): string {
  return item.kind === "folder" ? urls.folder(item.path) : urls.file(item.address);
}

export function buildTreeLevel(
  view: WebView,
  folder: PathEntry,
  [name = "", ...deeper]: string[],
): TreeModel {
  const { items, before, after } = neighbours(view.snapshot, folder, name, deeper.length > 0 ? FAR : NEAR);
  // The menu above the tree already has the home page.
  const home = folder.path === "" ? homePage(view.snapshot)?.path : null;
  const nodes = items
    .filter(({ path }) => path !== home)
    .map((item) => {
      const onPath = item.path.slice(folder.path ? folder.path.length + 1 : 0) === name;
      const inner = onPath && deeper.length > 0 ? view.snapshot.folder(item.path) : null;
      return {
        label: item.label,
        href: itemHref(view, item),
        treeHref: item.kind === "folder" ? view.urls.to("tree", item.path) : null,
        current: onPath && !deeper[0],
        children: inner && buildTreeLevel(view, inner, deeper),
      };
    });
  const hidden = before + after;
  return {
    nodes,
    more:
      hidden > 0
        ? { label: `${hidden.toLocaleString("en")} more…`, href: view.urls.folder(folder.path) }
        : null,
  };
}

/** The neighbourhood of `at`: each folder on the way to it, opened. */
export function buildNavigation(view: WebView, at: string): TreeModel | null {
  const root = view.snapshot.folder("");
  // The home page is not in the tree, so there it starts from the top.
  return root && buildTreeLevel(view, root, at === homePage(view.snapshot)?.path ? [] : at.split("/"));
}
