import type { ObjectId } from "../object.ts";

// Where a person has settled which file gets a name, the trees of the merge don't show which file is which. So the
// merge says what became of each parent's file, in a trailer: Merged: ["<parent>","old.md","new.md"]

/** `to` is null if the merge dropped the file. */
export type MergedPath = readonly [parent: ObjectId, from: string, to: string | null];

const TRAILER = /^Merged: (\["[0-9a-f]{40}",".*\])$/gm;

export function withMergeTrailers(message: string, paths: readonly MergedPath[]): string {
  const trailers = paths.map((path) => `Merged: ${JSON.stringify(path)}`);
  return trailers.length > 0 ? `${message}\n\n${trailers.join("\n")}` : message;
}

/** Malformed trailers are left out. */
export function declaredMergedPaths(message: string): MergedPath[] {
  return [...message.matchAll(TRAILER)].flatMap(([, json = ""]): MergedPath[] => {
    try {
      const [parent, from, to]: [string, string, unknown] = JSON.parse(json);
      return typeof to === "string" || to === null ? [[parent, from, to]] : [];
    } catch {
      return [];
    }
  });
}
