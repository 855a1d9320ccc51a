import { LRUCache } from "lru-cache";
import { unlessUnreadable } from "../git/errors.ts";
import type { PathEntry } from "../git/lookup.ts";
import type { ObjectId } from "../git/object.ts";
import { joinPath, splitPath } from "../git/paths.ts";
import type { Tree, TreeEntry } from "../git/tree.ts";
import { fileLabel, isHidden, isPage } from "./file-names.ts";
import { type Snapshot, shortName } from "./snapshot.ts";

/** One entry of a folder, as people see it. */
export interface Item {
  readonly kind: "folder" | "page" | "attachment" | "submodule";
  readonly path: string;
  readonly address: string;
  readonly label: string;
  readonly id: ObjectId;
}

/** A run of a folder's items, and how many lie before and after it. */
export interface Window {
  readonly items: readonly Item[];
  readonly before: number;
  readonly after: number;
}

/** Each save gives a folder a new tree. Past this size, sorting it again would show in the next page view. */
const SORT_LIMIT = 500;
const SPECIAL_PAGE = /^_(sidebar|header|footer|template)\.\w+$/i;
const HOME_NAMES = ["home", "index", "readme"];
const FOLDER_PAGE_NAMES = ["readme", "index"];

const collator = new Intl.Collator("en", { numeric: true });
const sorted = new LRUCache<ObjectId, TreeEntry[]>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (entries) => entries.length * 220 + 100,
});

/** Folders, then pages, then attachments; each by name, with `2` before `10`. */
function sortedEntries(snapshot: Snapshot, folder: PathEntry): TreeEntry[] {
  let entries = sorted.get(folder.id);
  if (!entries) {
    const keyed = snapshot.objects
      .tree(folder.id)
      .entries()
      .filter(({ name }) => !isHidden(name))
      .map((entry) => {
        const group = isPage(entry.name) && entry.kind !== "folder" ? 1 : entry.kind === "file" ? 2 : 0;
        return { entry, group, label: group === 1 ? fileLabel(entry.name) : entry.name };
      });
    entries = keyed
      .sort((a, b) => a.group - b.group || collator.compare(a.label, b.label))
      .map(({ entry }) => entry);
    sorted.set(folder.id, entries);
  }
  return entries;
}

/** A symlink that leads nowhere, or can't be read, gives no item. */
function itemsOf(snapshot: Snapshot, folder: string, tree: Tree, entries: readonly TreeEntry[]): Item[] {
  return entries.flatMap((entry): Item[] => {
    const path = joinPath(folder, entry.name);
    const target = entry.kind === "symlink" ? unlessUnreadable(() => snapshot.entry(path)) : entry;
    if (!target) return [];
    const { id } = target;
    if (target.kind === "folder" || target.kind === "submodule")
      return [{ kind: target.kind, path, address: path, label: entry.name, id }];
    const kind = isPage(target.name) ? "page" : "attachment";
    return [
      {
        kind,
        path,
        address: joinPath(folder, shortName(tree, entry.name, true)),
        label: fileLabel(entry.name),
        id,
      },
    ];
  });
}

function windowOf(
  snapshot: Snapshot,
  folder: PathEntry,
  entries: TreeEntry[],
  from: number,
  size: number,
): Window {
  const items = itemsOf(
    snapshot,
    folder.path,
    snapshot.objects.tree(folder.id),
    entries.slice(from, from + size),
  );
  return { items, before: from, after: Math.max(0, entries.length - from - size) };
}

export function listFolder(snapshot: Snapshot, folder: PathEntry, from: number, size: number): Window {
  return windowOf(snapshot, folder, sortedEntries(snapshot, folder), from, size);
}

/** About `size` of a folder's pages and folders, with `name` in the middle; all of them if they are `whole` or fewer. */
export function neighbours(
  snapshot: Snapshot,
  folder: PathEntry,
  name: string,
  { size, whole }: { size: number; whole: number },
): Window {
  const tree = snapshot.objects.tree(folder.id);
  const navigable = (entry: TreeEntry): boolean =>
    entry.kind !== "submodule" &&
    !isHidden(entry.name) &&
    !SPECIAL_PAGE.test(entry.name) &&
    (entry.kind !== "file" || isPage(entry.name));
  const start = (index: number, count: number): number =>
    Math.max(0, Math.min(index - (size >> 1), count - size));
  if (tree.size > SORT_LIMIT) {
    const from = start(tree.indexOf(name), tree.size);
    const items = itemsOf(snapshot, folder.path, tree, tree.entries(from, from + size).filter(navigable));
    return { items, before: from, after: tree.size - from - size };
  }
  const entries = sortedEntries(snapshot, folder).filter(navigable);
  if (entries.length <= whole) return windowOf(snapshot, folder, entries, 0, whole);
  const index = entries.findIndex((entry) => entry.name === name);
  return windowOf(snapshot, folder, entries, start(index, entries.length), size);
}

/** Every page, lazily, starting after the path `after`: a folder's own pages, then each of its folders. */
export function* allPages(snapshot: Snapshot, after = "", path = ""): Generator<Item> {
  const folder = snapshot.folder(path);
  if (!folder) return;
  const entries = sortedEntries(snapshot, folder);
  const [name = "", ...deeper] = splitPath(after);
  // The entry that `after` names may be gone by now, so its place is found by order.
  const from = (list: TreeEntry[], label: (name: string) => string, skip: number): TreeEntry[] => {
    const exact = list.findIndex((entry) => entry.name === name);
    if (exact >= 0) return list.slice(exact + skip);
    return list.filter((entry) => collator.compare(label(entry.name), label(name)) > 0);
  };
  const pages = entries.filter((entry) => entry.kind !== "folder" && isPage(entry.name));
  const folders = entries.filter((entry) => entry.kind === "folder");
  const tree = snapshot.objects.tree(folder.id);
  for (const page of deeper.length > 0 ? [] : after ? from(pages, fileLabel, 1) : pages) {
    yield* itemsOf(snapshot, path, tree, [page]).filter((item) => item.kind === "page");
  }
  for (const child of deeper.length > 0 ? from(folders, String, 0) : folders) {
    yield* allPages(snapshot, child.name === name ? deeper.join("/") : "", joinPath(path, child.name));
  }
}

/** Every screen asks each folder above it for its special pages, and most folders outlast many saves. */
const spellings = new WeakMap<Tree, Map<string, string[]>>();

function spellingsIn(tree: Tree, name: string): string[] {
  const known = spellings.get(tree) ?? new Map<string, string[]>();
  let found = known.get(name);
  if (!found) {
    const [a = "", b = ""] = name;
    const starts = new Set([a.toUpperCase(), a].flatMap((first) => [first + b.toUpperCase(), first + b]));
    found = [...starts]
      .flatMap((start) => tree.startingWith(start))
      .map((entry) => entry.name)
      .filter((file) => isPage(file) && fileLabel(file).toLowerCase() === name);
    spellings.set(tree, known.set(name, found));
  }
  return found;
}

/** The first page in `folder` with one of these names, which are in lower case; its own may be in any. */
export function pageNamed(snapshot: Snapshot, folder: string, names: readonly string[]): PathEntry | null {
  const tree = snapshot.tree(folder);
  for (const name of names.flatMap((wanted) => spellingsIn(tree, wanted))) {
    const file = unlessUnreadable(() => snapshot.file(joinPath(folder, name)));
    if (file) return file;
  }
  return null;
}

export function homePage(snapshot: Snapshot): PathEntry | null {
  const { home } = snapshot.settings;
  return (home ? snapshot.locatePage(home) : null) ?? pageNamed(snapshot, "", HOME_NAMES);
}

/** The page that introduces a folder. */
export function folderPage(snapshot: Snapshot, folder: string): PathEntry | null {
  return pageNamed(snapshot, folder, FOLDER_PAGE_NAMES);
}
