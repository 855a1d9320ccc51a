import { LRUCache } from "lru-cache";
import { ATTRIBUTES_FILE } from "../../git/attributes/attributes.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { type Pointer, readPointer } from "../../git/lfs/pointer.ts";
import { MAX_TREE_DEPTH } from "../../git/lookup.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import type { Repository } from "../../git/repository.ts";
import { Pace } from "../../support/pace.ts";
import { runGit } from "../git-program.ts";

/** A pointer, and one of the paths that it has had. */
export interface LargeFile extends Pointer {
  readonly path: string;
  readonly blob: ObjectId;
}

export interface Range {
  /** The commits to look at, with all their ancestors. */
  readonly tips: readonly ObjectId[];
  /** Commits to leave out, with all their ancestors. One that no longer exists is ignored. */
  readonly except?: readonly (ObjectId | null)[];
  /** Look only in this folder. */
  readonly folder?: string;
}

/** A pointer without extensions has 115 to 145 bytes. Looking only near that size spares reading most pages. */
const SMALLEST_POINTER_BYTES = 110;
const SCANNED_BYTES = 160;

/** By tree id. */
const mentions = new LRUCache<ObjectId, boolean>({ max: 20_000 });

/** True if an attributes file anywhere in the tree says `filter=lfs`. A folder that was seen before is not read again. */
export async function mentionsLfs(
  objects: Objects,
  tree: ObjectId,
  pace = new Pace(),
  depth = 0,
): Promise<boolean> {
  const known = mentions.get(tree);
  if (known !== undefined) return known;
  if (pace.due) await pace.rest();
  const entries = depth > MAX_TREE_DEPTH ? null : unlessUnreadable(() => objects.tree(tree).entries());
  let found = false;
  for (const { kind, name, id } of entries ?? []) {
    if (kind === "folder") found = await mentionsLfs(objects, id, pace, depth + 1);
    else if (kind === "file" && name === ATTRIBUTES_FILE) {
      found = unlessUnreadable(() => objects.blob(id).includes("filter=lfs")) ?? false;
    }
    if (found) break;
  }
  mentions.set(tree, found);
  return found;
}

/** Returns null unless the object is a blob that holds a pointer. */
function readListedPointer(objects: Objects, id: ObjectId): Pointer | null {
  // Trees are listed too. An object's size is quicker to learn than its type.
  const size = objects.size(id);
  if (size < SMALLEST_POINTER_BYTES || size >= SCANNED_BYTES) return null;
  return objects.database.info(id).type === "blob" ? readPointer(objects, id, size) : null;
}

/** Returns the pointers in a range of commits, each once. Like git-lfs, it knows them by their content. */
export async function findLargeFiles(
  { layout, objects }: Repository,
  { tips, except = [], folder }: Range,
  signal?: AbortSignal,
): Promise<LargeFile[]> {
  const excluded = except.filter(Boolean).map((id) => `^${id}`);
  const input = [...tips, ...excluded].map((revision) => `${revision}\n`).join("");
  const command = [
    "rev-list",
    "--objects",
    `--filter=blob:limit=${SCANNED_BYTES}`,
    // A partial clone would otherwise download what it lacks.
    "--missing=allow-any",
    "--full-history",
    "--ignore-missing",
    "--stdin",
    "--",
  ];
  if (folder) command.push(folder);
  const listing = await runGit(command, { gitDir: layout.gitDir, input, signal });
  const pace = new Pace(signal);
  const found = new Map<string, LargeFile>();
  for (const [, blob = "", path = ""] of listing.matchAll(/^([0-9a-f]{40}) (.+)$/gm)) {
    if (pace.due) await pace.rest();
    const pointer = unlessUnreadable(() => readListedPointer(objects, blob));
    // A pointer with a wrong size must not hide the right one.
    if (pointer) found.set(`${pointer.oid} ${pointer.size}`, { ...pointer, path, blob });
  }
  return [...found.values()];
}
