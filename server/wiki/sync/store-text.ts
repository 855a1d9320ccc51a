import { bufferContent } from "../../git/content.ts";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { contentBytes } from "../../git/lfs/follow.ts";
import type { ObjectId } from "../../git/object.ts";
import { encodeLike } from "../../text/encoding.ts";
import { storeFile } from "../changes/store-file.ts";
import type { Wiki } from "../wiki.ts";

/** Makes the blob for a new text of `file`, in that file's encoding and with its line ends. */
export function storeText(wiki: Wiki, file: FileVersion, text: string): Promise<ObjectId> {
  const { bytes } = encodeLike(contentBytes(wiki.objects, file.id), text);
  return storeFile(wiki, file.path, bufferContent(bytes));
}
