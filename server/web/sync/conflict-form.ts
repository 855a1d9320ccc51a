import { lookup } from "mime-types";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { contentSize } from "../../git/lfs/follow.ts";
import { pathInside } from "../../git/paths.ts";
import type { Choices } from "../../text/merge.ts";
import { type Dispute, findClashingPassages } from "../../wiki/changes/clashes.ts";
import { formatBytes } from "../../wiki/errors.ts";
import { isHidden } from "../../wiki/file-names.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import { type FileConflict, versionsOnSide } from "../../wiki/sync/conflicts.ts";
import { SIDES, type Side } from "../../wiki/sync/match-files.ts";
import { isPlainFile } from "../../wiki/sync/merge-trees.ts";
import { canKeepBoth, renamedByKeepingBoth } from "../../wiki/sync/settle.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { choiceField } from "../editing/draft-form.ts";
import type { ConflictModel } from "../editing/editor-screen.ts";
import type { WebRequest } from "../http/request.ts";
import type { ListedConflict } from "./list-conflicts.ts";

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

/** Hidden files, symlinks and submodules are named, but their content is not shown. */
export function isShown({ subdir }: Wiki, file: FileVersion): boolean {
  const path = pathInside(subdir, file.path);
  return path !== null && !isHidden(path) && isPlainFile(file);
}

function isPicture({ path }: FileVersion): boolean {
  return (lookup(path) || "").startsWith("image/");
}

function shownText(wiki: Wiki, file: FileVersion | null): string | null {
  return file && isShown(wiki, file) && !isPicture(file) ? textIfAny(wiki, file) : null;
}

/** Null unless the conflict is between two texts of one file. */
export function textDispute(wiki: Wiki, conflict: FileConflict): Dispute | null {
  if (conflict.kind !== "changed") return null;
  const { base, ours, theirs } = conflict;
  const text = shownText(wiki, ours);
  if (text === null || !theirs || shownText(wiki, theirs) === null) return null;
  return { text, origin: shownText(wiki, base) === null ? null : base, theirs };
}

/** What happened to the file, as a sentence. */
export function explainConflict({ conflict, syncer }: ListedConflict): string {
  const remote = syncer.remote.name;
  if (conflict.kind === "name")
    return `The wiki and ${remote} use this name, or one just like it, for different things.`;
  const { kind, base, ours, theirs } = conflict;
  if (kind === "moved") return `This was moved both here and on ${remote}, to different names.`;
  if (kind === "changed") return `This was ${base ? "changed" : "created"} both here and on ${remote}.`;
  const verb =
    (ours ?? theirs)?.id === base?.id && (ours ?? theirs)?.path !== base?.path ? "moved" : "changed";
  return ours
    ? `This was ${verb} here, and deleted on ${remote}.`
    : `This was deleted here, and ${verb} on ${remote}.`;
}

function fileModel(
  { wiki, urls }: WebRequest,
  id: string,
  side: Side,
  file: FileVersion,
  index: number,
): FileModel {
  const path = pathInside(wiki.subdir, file.path) ?? "";
  if (!isShown(wiki, file)) return { path };
  const href = urls.to("syncConflict", id, { side, file: index });
  if (isPicture(file)) return { path, picture: href };
  const text = textIfAny(wiki, file);
  return text === null
    ? { path, download: { href, size: formatBytes(contentSize(wiki.objects, file.id)) } }
    : { path, text };
}

/** What becomes of the other side's file when `side` gets the name. */
function fateOfOther({ subdir }: Wiki, conflict: FileConflict, side: Side): string | null {
  if (conflict.kind !== "name") return null;
  const [loser, ...more] = conflict[side === "ours" ? "theirs" : "ours"];
  if (more.length > 0) return "The other side's new files are deleted, and those that it moved here go back.";
  const oldPath = loser?.[side]?.path;
  return oldPath
    ? `The other one goes back to “${pathInside(subdir, oldPath)}”.`
    : "The other one is deleted.";
}

function bothLabel(wiki: Wiki, listed: ListedConflict): string | null {
  const { conflict, syncer } = listed;
  if (!canKeepBoth(conflict) || isHidden(listed.path)) return null;
  const { side, path } = renamedByKeepingBoth(wiki, listed);
  const moved = side === "theirs" && conflict.kind === "name" ? conflict.theirs[0]?.ours?.path : undefined;
  const whose = side === "ours" ? "the wiki's" : `the one from ${syncer.remote.name}`;
  return `Keep both files: ${whose} becomes “${pathInside(wiki.subdir, moved ?? path)}”`;
}

/** `typed` is what the person sent, if they are asked again. */
export async function conflictForm(
  request: WebRequest,
  listed: ListedConflict,
  typed: { readonly text?: string; readonly choices?: Choices } = {},
): Promise<ConflictForm> {
  const { wiki, urls } = request;
  const { conflict, syncer, id } = listed;
  const found = textDispute(wiki, conflict);
  const dispute = found && { ...found, text: typed.text ?? found.text };
  const passages = dispute ? await findClashingPassages(wiki, dispute) : [];
  const noun = conflict.kind === "moved" ? "name" : "version";
  const labels = { ours: `Keep the wiki's ${noun}`, theirs: `Keep the ${noun} from ${syncer.remote.name}` };
  const sides = SIDES.map((side) => {
    const files = dispute ? [] : versionsOnSide(conflict, side);
    return {
      value: side,
      label: labels[side],
      files: files.slice(0, MAX_FILES_SHOWN).map((file, index) => fileModel(request, id, side, file, index)),
      more: Math.max(0, files.length - MAX_FILES_SHOWN),
      note: fateOfOther(wiki, conflict, side),
    };
  });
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
    sides,
    both: dispute?.origin ? null : bothLabel(wiki, listed),
  };
}
