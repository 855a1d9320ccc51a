// What a person who settles a conflict may be shown of its files.
import { lookup } from "mime-types";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { contentSize } from "../../git/lfs/follow.ts";
import { pathInside } from "../../git/paths.ts";
import type { Dispute } from "../changes/clashes.ts";
import { WikiError } from "../errors.ts";
import { isHidden } from "../file-names.ts";
import { textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { type FileConflict, versionsOnSide } from "./conflicts.ts";
import { SIDES } from "./match-files.ts";
import { isPlainFile } from "./merge-trees.ts";

export type ConflictContent =
  /** Hidden files, symlinks and submodules are named, but their content is not shown. */
  | { readonly kind: "withheld" }
  | { readonly kind: "picture" }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "binary"; readonly size: number };

function mayBeShown({ subdir }: Wiki, file: FileVersion): boolean {
  const path = pathInside(subdir, file.path);
  return path !== null && !isHidden(path) && isPlainFile(file);
}

/** Returns what there is to show of one version of a file in a conflict. */
export function readConflictContent(wiki: Wiki, file: FileVersion): ConflictContent {
  if (!mayBeShown(wiki, file)) return { kind: "withheld" };
  const isPicture = (lookup(file.path) || "").startsWith("image/");
  if (isPicture) return { kind: "picture" };
  const text = textIfAny(wiki, file);
  if (text !== null) return { kind: "text", text };
  return { kind: "binary", size: contentSize(wiki.objects, file.id) };
}

/** Returns one side's file number `index`, for a download. Throws NOT_FOUND if there is none that may be shown. */
export function findConflictFile(
  wiki: Wiki,
  conflict: FileConflict,
  sideName: string,
  index: number,
): FileVersion {
  const side = SIDES.find((known) => known === sideName);
  const file = side ? versionsOnSide(conflict, side)[index] : undefined;
  if (file && mayBeShown(wiki, file)) return file;
  throw new WikiError("NOT_FOUND", "This conflict has no such file. Look at the conflict again.");
}

function shownText(wiki: Wiki, file: FileVersion | null): string | null {
  const content = file && readConflictContent(wiki, file);
  return content?.kind === "text" ? content.text : null;
}

/** Returns the texts to compare passage by passage. Null unless the conflict is between two texts of one file. */
export function textDispute(wiki: Wiki, conflict: FileConflict): Dispute | null {
  if (conflict.kind !== "changed") return null;
  const { base, ours, theirs } = conflict;
  const text = shownText(wiki, ours);
  if (text === null || !theirs || shownText(wiki, theirs) === null) return null;
  const origin = shownText(wiki, base) === null ? null : base;
  return { text, origin, theirs };
}
