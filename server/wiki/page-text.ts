import type { FileVersion } from "../git/diff/tree-diff.ts";
import { contentBytes, contentSize, MissingLfsObject } from "../git/lfs/follow.ts";
import { type Decoded, decodeText } from "../text/encoding.ts";
import { formatBytes, WikiError } from "./errors.ts";
import type { Wiki } from "./wiki.ts";

/** Returns a file's text. Throws if it is too large or is not text, because no form could send it back intact. */
export function readText(wiki: Wiki, file: FileVersion): Decoded {
  const { objects, limits } = wiki;
  if (contentSize(objects, file.id) > limits.pageBytes) {
    const limit = formatBytes(limits.pageBytes);
    throw new WikiError(
      "TOO_LARGE",
      `“${file.path}” is over the limit of ${limit} for a page. Edit it through git.`,
    );
  }
  const decoded = decodeText(contentBytes(objects, file.id));
  if (decoded) return decoded;
  throw new WikiError(
    "BAD_INPUT",
    `“${file.path}” is not text, so it can't be edited here. Replace it through git.`,
  );
}

/** As `readText`, but null for a file that is too large, is not text, or is in Git LFS and not on this server. */
export function textIfAny({ objects, limits }: Wiki, { id }: Pick<FileVersion, "id">): string | null {
  if (contentSize(objects, id) > limits.pageBytes) return null;
  try {
    return decodeText(contentBytes(objects, id))?.text ?? null;
  } catch (error) {
    if (error instanceof MissingLfsObject) return null;
    throw error;
  }
}
