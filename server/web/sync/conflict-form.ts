import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { pathInside } from "../../git/paths.ts";
import type { Choices } from "../../text/merge.ts";
import { findClashingPassages } from "../../wiki/changes/clashes.ts";
import { formatBytes } from "../../wiki/errors.ts";
import { isHidden } from "../../wiki/file-names.ts";
import { readConflictContent, textDispute } from "../../wiki/sync/conflict-content.ts";
import { type FileConflict, versionsOnSide } from "../../wiki/sync/conflicts.ts";
import { SIDES, type Side } from "../../wiki/sync/match-files.ts";
import { canKeepBoth, renamedByKeepingBoth } from "../../wiki/sync/settle.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { choiceField } from "../editing/draft-form.ts";
import type { ConflictModel } from "../editing/editor-screen.ts";
import type { WebRequest } from "../http/request.ts";
import { explainConflict, type ListedConflict } from "./list-conflicts.ts";

const MAX_FILES_SHOWN = 20;

/** One side's file. At most one of `text`, `picture` and `download` is set. */
interface FileModel {
  readonly path: string;
  readonly text?: string;
  readonly picture?: string;
  readonly download?: { readonly href: string; readonly size: string };
}

interface SideModel {
  readonly value: Side;
  readonly label: string;
  /** None if this side has deleted the file. */
  readonly files: readonly FileModel[];
  /** How many more files a folder has. */
  readonly more: number;
  /** What else follows from choosing this side. */
  readonly note: string | null;
}

export interface ConflictForm {
  readonly explanation: string;
  readonly action: string;
  /** Where both versions are text: the passages that clash, and the wiki's text. Otherwise a side is chosen whole. */
  readonly passages: ConflictModel["passages"];
  readonly text: string | null;
  /** True if the two texts have no version in common. */
  readonly unrelated: boolean;
  readonly sides: readonly SideModel[];
  /** The label of the choice that keeps two files. Null where there is only one to keep. */
  readonly both: string | null;
}

/** `typed` is what the person sent, if they are asked again. */
export async function conflictForm(
  request: WebRequest,
  listed: ListedConflict,
  typed: { readonly text?: string; readonly choices?: Choices } = {},
): Promise<ConflictForm> {
  const { wiki, urls } = request;
  const { conflict, id } = listed;
  const found = textDispute(wiki, conflict);
  const dispute = found && { ...found, text: typed.text ?? found.text };
  const passages = dispute ? await findClashingPassages(wiki, dispute) : [];
  const advice =
    conflict.kind === "moved"
      ? "Choose its name. The edits of both sides are kept either way."
      : "Choose what to keep. Both versions stay in the history.";
  return {
    explanation: `${explainConflict(listed)} ${advice}`,
    action: urls.to("syncConflict", id),
    passages: passages.map((passage) => ({
      ...passage,
      field: choiceField(passage.line),
      choice: typed.choices?.get(passage.line) ?? null,
    })),
    text: dispute?.text ?? null,
    unrelated: !dispute?.origin,
    sides: SIDES.map((side) => sideModel(request, listed, side, { showsFiles: dispute === null })),
    both: dispute?.origin ? null : keepBothLabel(wiki, listed),
  };
}

function sideModel(
  { wiki, urls }: WebRequest,
  { conflict, syncer, id }: ListedConflict,
  side: Side,
  { showsFiles }: { showsFiles: boolean },
): SideModel {
  const noun = conflict.kind === "moved" ? "name" : "version";
  const files = showsFiles ? versionsOnSide(conflict, side) : [];
  const href = (index: number): string => urls.to("syncConflict", id, { side, file: index });
  return {
    value: side,
    label: side === "ours" ? `Keep the wiki's ${noun}` : `Keep the ${noun} from ${syncer.remote.name}`,
    files: files.slice(0, MAX_FILES_SHOWN).map((file, index) => fileModel(wiki, file, href(index))),
    more: Math.max(0, files.length - MAX_FILES_SHOWN),
    note: explainOtherFile(wiki, conflict, side),
  };
}

function fileModel(wiki: Wiki, file: FileVersion, href: string): FileModel {
  const path = pathInside(wiki.subdir, file.path) ?? "";
  const content = readConflictContent(wiki, file);
  switch (content.kind) {
    case "withheld":
      return { path };
    case "picture":
      return { path, picture: href };
    case "text":
      return { path, text: content.text };
    case "binary":
      return { path, download: { href, size: formatBytes(content.size) } };
  }
}

/** Says what becomes of the other side's file when `side` gets the name. */
function explainOtherFile({ subdir }: Wiki, conflict: FileConflict, side: Side): string | null {
  if (conflict.kind !== "name") return null;
  const [loser, ...more] = side === "ours" ? conflict.theirs : conflict.ours;
  if (more.length > 0) return "The other side's new files are deleted, and those that it moved here go back.";
  const oldPath = loser?.[side]?.path;
  if (!oldPath) return "The other one is deleted.";
  return `The other one goes back to “${pathInside(subdir, oldPath)}”.`;
}

function keepBothLabel(wiki: Wiki, listed: ListedConflict): string | null {
  const { conflict, syncer } = listed;
  if (!canKeepBoth(conflict) || isHidden(listed.path)) return null;
  const { side, path } = renamedByKeepingBoth(wiki, listed);
  // A file that the remote moved to this name goes back to the name that the wiki has for it.
  const oldPath = side === "theirs" && conflict.kind === "name" ? conflict.theirs[0]?.ours?.path : undefined;
  const whose = side === "ours" ? "the wiki's" : `the one from ${syncer.remote.name}`;
  return `Keep both files: ${whose} becomes “${pathInside(wiki.subdir, oldPath ?? path)}”`;
}
