// The file name of a wiki's catalog, such as `main-1a2b3c4d.db`, holds a hash of the repository, branch and folder that
// it is for. Version 0.1 recorded none of the three, so these names are the only trace of what it served.
import { createHash } from "node:crypto";
import { join, relative } from "node:path";
import { unlessUnreadable } from "../git/errors.ts";
import { listFolder } from "../git/files.ts";
import type { ObjectId } from "../git/object.ts";
import { joinPath } from "../git/paths.ts";
import type { Repository } from "../git/repository.ts";
import type { SitePaths } from "./site-paths.ts";

export interface ServedPart {
  readonly ref: string;
  readonly subdir: string;
}

/** Bounds the time that a search takes, and the chance that a wrong folder has the same short hash. */
const MAX_FOLDERS = 100_000;

export function catalogFileName(
  paths: SitePaths,
  wiki: string,
  { layout }: Repository,
  { ref, subdir }: ServedPart,
): string {
  const served = JSON.stringify([relative(paths.data, layout.commonDir), ref, subdir]);
  return `${wiki}-${createHash("sha1").update(served).digest("hex").slice(0, 8)}.db`;
}

export function listCatalogFiles({ data }: SitePaths, wiki: string): string[] {
  const wikiName = (file: string): string | undefined => /^(.*)-[0-9a-f]{8}\.db$/.exec(file)?.[1];
  return listFolder(join(data, "cache")).filter((file) => wikiName(file) === wiki);
}

/** Finds the branch and folder that the catalog `file` is for, by trying each pair. Returns null if none fits. */
export function findServedPart(
  paths: SitePaths,
  wiki: string,
  repository: Repository,
  file: string,
): ServedPart | null {
  const { refs, objects } = repository;
  const branches = refs.list("refs/heads/").map(({ name }) => name);
  const names = new Set([refs.follow("HEAD").name, ...branches]);
  const queue: (ServedPart & { tree: ObjectId | null })[] = [...names].map((ref) => {
    const tip = refs.read(ref);
    return { ref, subdir: "", tree: tip && unlessUnreadable(() => objects.commit(tip).tree) };
  });
  for (const { ref, subdir, tree } of queue) {
    if (catalogFileName(paths, wiki, repository, { ref, subdir }) === file) return { ref, subdir };
    if (!tree || queue.length > MAX_FOLDERS) continue;
    const entries = unlessUnreadable(() => objects.tree(tree).entries()) ?? [];
    for (const { kind, name, id } of entries) {
      if (kind === "folder") queue.push({ ref, subdir: joinPath(subdir, name), tree: id });
    }
  }
  return null;
}
