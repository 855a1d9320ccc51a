import type { FileVersion } from "../../git/diff/tree-diff.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import type { NameConflict, VersionConflict } from "./conflicts.ts";
import type { MatchedFile, Side } from "./match-files.ts";
import { putFile } from "./merge-trees.ts";

/** What a decision changes in the wiki, and how the merge is to see the files from then on. */
export interface Plan {
  readonly changes?: readonly TreeChange[];
  readonly files?: readonly MatchedFile[];
}

/** The merge takes the name of whichever side has moved the file. This makes it look as if only `side` had. */
function takePathFrom(side: Side, file: MatchedFile): MatchedFile {
  const other = side === "ours" ? file.theirs : file.ours;
  if (!other) return file;
  return { ...file, base: { ...(file.base ?? other), path: other.path } };
}

/** The remote's file is deleted by the merge, unless it changes again before that. */
function withoutTheirs({ theirs }: MatchedFile): MatchedFile {
  return { base: theirs, ours: null, theirs };
}

/** The wiki's file gets `content`, which takes the place of both versions. */
export function planContent({ base, ours, theirs }: VersionConflict, content: FileVersion | null): Plan {
  if (!ours || !theirs || !content) return {};
  return {
    changes: [{ path: ours.path, delete: true }, putFile({ ...content, path: ours.path })],
    files: [{ base: { ...theirs, path: base?.path ?? ours.path }, ours, theirs }],
  };
}

/** `freePath` is where the wiki's version goes if both are kept. */
export function planVersion(conflict: VersionConflict, choice: Side | "both", freePath: string): Plan {
  const { kind, ours, theirs } = conflict;
  if (choice === "both") {
    const { changes = [], files } = planContent(conflict, theirs);
    return { changes: ours ? [...changes, putFile({ ...ours, path: freePath })] : changes, files };
  }
  if (kind === "changed") return planContent(conflict, conflict[choice]);
  if (kind === "moved") return { files: [takePathFrom(choice, conflict)] };
  // One side deleted the file. If it is kept, the merge is to see it as a new file.
  if (conflict[choice]) return { files: [{ base: null, ours, theirs }] };
  return ours ? { changes: [{ path: ours.path, delete: true }] } : { files: [withoutTheirs(conflict)] };
}

/** A file that loses the name goes back to its old one, if it was moved there. If it is new, it is deleted. */
export function planName({ ours, theirs }: NameConflict, choice: Side | "both", freePath: string): Plan {
  const changes: TreeChange[] = [];
  const files: MatchedFile[] = [];
  const winner = choice === "theirs" ? "theirs" : "ours";
  const losers = winner === "theirs" ? ours : theirs;
  for (const file of losers) {
    if (file.ours && file.theirs) {
      files.push(takePathFrom(winner, file));
    } else if (file.ours) {
      changes.push({ path: file.ours.path, delete: true });
    } else if (choice === "both") {
      const copy = { ...file.result, path: freePath };
      changes.push(putFile(copy));
      files.push({ base: file.theirs, ours: copy, theirs: file.theirs });
    } else {
      files.push(withoutTheirs(file));
    }
  }
  return { changes, files };
}
