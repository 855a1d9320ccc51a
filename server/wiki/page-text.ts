import type { FileVersion } from "../git/diff/tree-diff.ts";
import { contentBytes, contentSize, MissingLfsObject } from "../git/lfs/follow.ts";
import { type Decoded, decodeText } from "../text/encoding.ts";
import type { LineRange } from "../text/merge/blended.ts";
import { type Choices, type Merge, mergeUnrelated } from "../text/merge.ts";
import { formatBytes, WikiError } from "./errors.ts";
import { isPage } from "./file-names.ts";
import type { Wiki } from "./wiki.ts";
import { compute, unlessTooSlow } from "./workers/pool.ts";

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

/** Two edits of one file. `theirs` was saved first. */
export interface TextsToMerge {
  /** Its extension says whether the text is a page. */
  readonly path: string;
  /** Null if the two have no version in common. */
  readonly base: string | null;
  readonly ours: string;
  readonly theirs: string;
  readonly choices?: Choices;
}

/** If there is no base, or the merge runs out of time, the result is one clash between the two whole texts. */
export async function mergeTexts({ path, base, ours, theirs, choices }: TextsToMerge): Promise<Merge> {
  if (base === null) return mergeUnrelated(ours, theirs, choices);
  const format = isPage(path) ? "markdown" : "plain";
  const merged = await unlessTooSlow(compute("merge", { base, ours, theirs, choices, format }));
  return merged ?? mergeUnrelated(ours, theirs, choices);
}

/** The paragraphs of a merged text that hold words of both `sides`. Empty if it takes too long to tell. */
export async function findBlendedParagraphs(merged: string, sides: readonly string[]): Promise<LineRange[]> {
  return (await unlessTooSlow(compute("blended", { merged, sides }))) ?? [];
}
