import { LRUCache } from "lru-cache";
import { unlessUnreadable } from "../git/errors.ts";
import type { PathEntry } from "../git/lookup.ts";
import type { ObjectId } from "../git/object.ts";
import { joinPath, splitPath } from "../git/paths.ts";
import type { Tree, TreeEntry } from "../git/tree.ts";
import { commonRules } from "../markdown/dialects/index.ts";
import { fileLabel, isHidden, isPage } from "./file-names.ts";
import { type Snapshot, shortName } from "./snapshot.ts";

/** One entry of a folder, as people see it. */
export interface Item {
  readonly kind: "folder" | "page" | "attachment" | "submodule";
  readonly path: string;
  /** What links to it use. For most pages, it is the path without its extension. */
  readonly address: string;
  readonly label: string;
  readonly id: ObjectId;
}

/** Some consecutive items of a folder, and how many come before and after them. */
export interface Window {
  readonly items: readonly Item[];
  readonly before: number;
  readonly after: number;
}

/**
 * The navigation shows a folder with more entries than this in git's order. Each save gives the folder a new tree,
 * and sorting that again would slow the next page view.
 */
const MAX_SORTED_ENTRIES = 500;
const SORT_GROUP = { folders: 0, pages: 1, attachments: 2 };

const SPECIAL_PAGE_NAMES = commonRules("specialPages").flatMap((names) => Object.values(names));
const SPECIAL_PAGE = new RegExp(String.raw`^(${SPECIAL_PAGE_NAMES.join("|")})\.\w+$`, "i");

const collator = new Intl.Collator("en", { numeric: true });
const sortedCache = new LRUCache<ObjectId, TreeEntry[]>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (entries) => entries.length * 220 + 100,
});

function isPageEntry({ name, kind }: TreeEntry): boolean {
  return kind !== "folder" && isPage(name);
}

function withSortKey(entry: TreeEntry): { entry: TreeEntry; group: number; label: string } {
  if (isPageEntry(entry)) return { entry, group: SORT_GROUP.pages, label: fileLabel(entry.name) };
  const group = entry.kind === "file" ? SORT_GROUP.attachments : SORT_GROUP.folders;
  return { entry, group, label: entry.name };
}

/** Returns what is not hidden: folders, then pages, then attachments. Each are sorted by name, `2` before `10`. */
function sortedEntries(snapshot: Snapshot, folder: PathEntry): TreeEntry[] {
  const cached = sortedCache.get(folder.id);
  if (cached) return cached;
  const entries = snapshot.objects
    .tree(folder.id)
    .entries()
    .filter(({ name }) => !isHidden(name))
    .map(withSortKey)
    .sort((a, b) => a.group - b.group || collator.compare(a.label, b.label))
    .map(({ entry }) => entry);
  sortedCache.set(folder.id, entries);
  return entries;
}

/** Returns null for a symlink that leads nowhere or can't be read. */
function toItem(snapshot: Snapshot, folderPath: string, tree: Tree, entry: TreeEntry): Item | null {
  const path = joinPath(folderPath, entry.name);
  const target = entry.kind === "symlink" ? unlessUnreadable(() => snapshot.entry(path)) : entry;
  if (!target) return null;
  const { id } = target;
  if (target.kind === "folder" || target.kind === "submodule") {
    return { kind: target.kind, path, address: path, label: entry.name, id };
  }
  const kind = isPage(target.name) ? "page" : "attachment";
  const address = joinPath(folderPath, shortName(tree, entry.name, true));
  return { kind, path, address, label: fileLabel(entry.name), id };
}

function toItems(snapshot: Snapshot, folder: PathEntry, entries: readonly TreeEntry[]): Item[] {
  const tree = snapshot.objects.tree(folder.id);
  return entries.map((entry) => toItem(snapshot, folder.path, tree, entry)).filter((item) => item !== null);
}

function cutWindow(
  snapshot: Snapshot,
  folder: PathEntry,
  entries: readonly TreeEntry[],
  from: number,
  size: number,
): Window {
  const items = toItems(snapshot, folder, entries.slice(from, from + size));
  return { items, before: from, after: Math.max(0, entries.length - from - size) };
}

/** Returns at most `size` of a folder's items, after skipping the first `from`. */
export function listFolder(snapshot: Snapshot, folder: PathEntry, from: number, size: number): Window {
  return cutWindow(snapshot, folder, sortedEntries(snapshot, folder), from, size);
}

function belongsInNavigation({ name, kind }: TreeEntry): boolean {
  if (kind === "submodule" || isHidden(name) || SPECIAL_PAGE.test(name)) return false;
  return kind !== "file" || isPage(name);
}

/** Returns where a window of `size` starts, if it is to have `index` in its middle and stay within `count` entries. */
function centredStart(index: number, size: number, count: number): number {
  const start = Math.min(index - Math.floor(size / 2), count - size);
  return Math.max(0, start);
}

/**
 * Returns about `size` of a folder's pages and folders, with the entry `name` in the middle. If the folder has no
 * more than `whole` of them, returns them all.
 */
export function neighbours(
  snapshot: Snapshot,
  folder: PathEntry,
  name: string,
  { size, whole }: { size: number; whole: number },
): Window {
  const tree = snapshot.objects.tree(folder.id);
  if (tree.size > MAX_SORTED_ENTRIES) {
    const from = centredStart(tree.indexOf(name), size, tree.size);
    const entries = tree.entries(from, from + size).filter(belongsInNavigation);
    return { items: toItems(snapshot, folder, entries), before: from, after: tree.size - from - size };
  }
  const entries = sortedEntries(snapshot, folder).filter(belongsInNavigation);
  if (entries.length <= whole) return cutWindow(snapshot, folder, entries, 0, whole);
  const index = entries.findIndex((entry) => entry.name === name);
  return cutWindow(snapshot, folder, entries, centredStart(index, size, entries.length), size);
}

/** Returns the sorted `pages` that come after `name`. If that page is gone by now, its place is found by order. */
function pagesAfter(pages: TreeEntry[], name: string): TreeEntry[] {
  const index = pages.findIndex((page) => page.name === name);
  if (index >= 0) return pages.slice(index + 1);
  return pages.filter((page) => collator.compare(fileLabel(page.name), fileLabel(name)) > 0);
}

/** As `pagesAfter`, but the folder `name` itself is included, because it may have more pages. */
function foldersFrom(folders: TreeEntry[], name: string): TreeEntry[] {
  const index = folders.findIndex((folder) => folder.name === name);
  if (index >= 0) return folders.slice(index);
  return folders.filter((folder) => collator.compare(folder.name, name) > 0);
}

/**
 * Yields every page below the folder `path`: a folder's own pages, and then those of each of its folders. With
 * `after`, which is the path of a page from that folder, it starts after that page.
 */
export function* allPages(snapshot: Snapshot, after = "", path = ""): Generator<Item> {
  const folder = snapshot.folder(path);
  if (!folder) return;
  const entries = sortedEntries(snapshot, folder);
  let pages = entries.filter(isPageEntry);
  let folders = entries.filter((entry) => entry.kind === "folder");

  const [name = "", ...deeper] = splitPath(after);
  if (deeper.length > 0) {
    pages = [];
    folders = foldersFrom(folders, name);
  } else if (after) {
    pages = pagesAfter(pages, name);
  }

  const tree = snapshot.objects.tree(folder.id);
  for (const page of pages) {
    const item = toItem(snapshot, path, tree, page);
    if (item?.kind === "page") yield item;
  }
  for (const child of folders) {
    const afterInChild = child.name === name ? deeper.join("/") : "";
    yield* allPages(snapshot, afterInChild, joinPath(path, child.name));
  }
}
