import { Attributes } from "../../git/attributes/attributes.ts";
import { addContent, asPointer } from "../../git/attributes/convert.ts";
import type { FileContent } from "../../git/content.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { findEntry } from "../../git/lookup.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { baseName } from "../../git/paths.ts";
import { WikiError } from "../errors.ts";
import { reachableOids } from "../lfs/reachable.ts";
import type { Wiki } from "../wiki.ts";

/**
 * Throws BAD_INPUT if `content` is a Git LFS pointer to a file that the repository has and this wiki does not show.
 * Committing it would be a way to read a file of another branch, or from outside the wiki's folder.
 */
export async function checkPointer(wiki: Wiki, path: string, content: FileContent): Promise<void> {
  const pointer = await asPointer(content);
  if (!pointer || !LfsStore.beside(wiki.objects).has(pointer)) return;
  const shownByWiki = await reachableOids(wiki);
  if (shownByWiki.has(pointer.oid)) return;
  throw new WikiError(
    "BAD_INPUT",
    `“${baseName(path)}” is only a Git LFS pointer to a file. Upload the file itself.`,
  );
}

/**
 * Stores new content for a file as `.gitattributes` says, and returns the blob to commit. `path` starts at the top of
 * the repository.
 */
export async function storeFile(wiki: Wiki, path: string, content: FileContent): Promise<ObjectId> {
  const { repository, objects, branch } = wiki;
  await checkPointer(wiki, path, content);
  const tree = branch.tip()?.tree ?? EMPTY_TREE;
  const previous = findEntry(objects, tree, path);
  const conversion = Attributes.inTree(repository, tree).conversion(path);
  return addContent(repository, content, conversion, previous?.kind === "file" ? previous.id : null);
}
