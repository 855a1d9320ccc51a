import { LRUCache } from "lru-cache";
import type { LineCounts } from "../../git/diff/blob-diff.ts";
import { changedPath, type FileChange, type FileVersion } from "../../git/diff/tree-diff.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { contentUpTo } from "../../git/lfs/follow.ts";
import { mediaType } from "../../markdown/wiki-link.ts";
import type { DiffOptions, TextDiff } from "../../text/diff.ts";
import { decodeText } from "../../text/encoding.ts";
import { isPage } from "../file-names.ts";
import { renderPage, type View } from "../rendering.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";

export type Comparison =
  | ({ readonly kind: "text" } & TextDiff)
  /** "same": the bytes are equal. "format": only the encoding or the line ends differ. */
  | { readonly kind: "image" | "binary" | "too large" | "unreadable" | "same" | "format" };

const counts = new LRUCache<string, { value: LineCounts | null }>({ max: 5000 });

/** Both versions, where a missing one is empty; else why they can't be compared. */
function bytesOf(wiki: Wiki, { before, after }: FileChange): [Buffer, Buffer] | "too large" | "unreadable" {
  const { objects, limits } = wiki;
  const read = (file: FileVersion | null): Buffer | null =>
    file ? contentUpTo(objects, file.id, limits.pageBytes) : Buffer.alloc(0);
  const both = (): [Buffer, Buffer] | "too large" => {
    const [first, second] = [read(before), read(after)];
    return first && second ? [first, second] : "too large";
  };
  return unlessUnreadable(both) ?? "unreadable";
}

export async function compareVersions(
  wiki: Wiki,
  change: FileChange,
  options: DiffOptions = {},
): Promise<Comparison> {
  if (change.before?.id === change.after?.id) return { kind: "same" };
  if (mediaType(changedPath(change)) === "image") return { kind: "image" };
  const bytes = bytesOf(wiki, change);
  if (typeof bytes === "string") return { kind: bytes };
  const [before, after] = bytes.map((version) => decodeText(version)?.text);
  if (before === undefined || after === undefined) return { kind: "binary" };
  if (before === after && change.before && change.after) return { kind: "format" };
  const diff = await unlessTooSlow(compute("diff", { before, after, ...options }));
  return diff ? { kind: "text", ...diff } : { kind: "too large" };
}

/** The lines that a change to a page added and removed. Null for an attachment, and where they can't be counted. */
export async function lineCounts(wiki: Wiki, change: FileChange): Promise<LineCounts | null> {
  if (!isPage(changedPath(change))) return null;
  const key = `${change.before?.id} ${change.after?.id}`;
  const known = counts.get(key);
  if (known) return known.value;
  const bytes = bytesOf(wiki, change);
  if (typeof bytes === "string") return null;
  // Counted as bytes, like git, except that git would take UTF-16 for binary.
  const [before, after] = bytes.map((version) =>
    version.includes(0) ? Buffer.from(decodeText(version)?.text ?? "") : version,
  ) as [Buffer, Buffer];
  const value = await unlessTooSlow(compute("countLines", { before, after }));
  counts.set(key, { value });
  return value;
}

/** A page as readers see it, with the insertions and deletions since `from` marked. Null if it can't be rendered. */
export async function compareRendered(from: View, to: View, change: FileChange): Promise<string | null> {
  const htmlOf = async (view: View, file: FileVersion | null): Promise<string | null> => {
    const content = file && (await renderPage(view, file, { use: "preview" }));
    return content ? (content.kind === "rendered" ? content.heading + content.html : null) : "";
  };
  const [before, after] = [await htmlOf(from, change.before), await htmlOf(to, change.after)];
  if (before === null || after === null) return null;
  return unlessTooSlow(compute("diffRendered", { before, after }));
}
