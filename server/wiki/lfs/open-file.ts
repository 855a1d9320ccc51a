import { lookup } from "mime-types";
import { Attributes } from "../../git/attributes/attributes.ts";
import { blobContent, type FileContent, readAll } from "../../git/content.ts";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { lfsContent } from "../../git/lfs/follow.ts";
import { readPointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { EMPTY_TREE } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import type { Wiki } from "../wiki.ts";

type File = Pick<FileVersion, "id" | "path">;

export interface OpenedFile extends FileContent {
  /** As `stream`, but in one piece. Check `size` first. */
  read(start?: number, end?: number): Promise<Buffer>;
}

/** True for a text file that is not marked for LFS, such as an example of a pointer. */
function isPlainText({ repository, branch, subdir }: Wiki, { path }: File): boolean {
  if (!(lookup(path) || "text/plain").startsWith("text/")) return false;
  const attributes = Attributes.inTree(repository, branch.tip()?.tree ?? EMPTY_TREE);
  return attributes.conversion(joinPath(subdir, path)) !== "lfs";
}

function findContent(wiki: Wiki, file: File): FileContent {
  const { objects } = wiki;
  const blob = blobContent(objects, file.id);
  const pointer = readPointer(objects, file.id, blob.size);
  if (!pointer) return blob;
  if (!LfsStore.beside(objects).has(pointer) && isPlainText(wiki, file)) return blob;
  return lfsContent(objects, pointer, file.path);
}

/** Returns a file's real content, from git or from Git LFS. Throws a MissingLfsObject if only its pointer is here. */
export function openFile(wiki: Wiki, file: File): OpenedFile {
  const content = findContent(wiki, file);
  return { ...content, read: (start, end) => readAll(content.stream(start, end)) };
}
