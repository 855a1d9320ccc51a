import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { sameContent, versionAt } from "../../git/history/commit-changes.ts";
import type { ObjectId } from "../../git/object.ts";
import { pathInside } from "../../git/paths.ts";
import type { Person } from "../../git/signature.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import { move } from "../changes/move.ts";
import { checkText } from "../changes/save.ts";
import { checkWritable } from "../changes/write.ts";
import { WikiError } from "../errors.ts";
import { withoutPageExtension } from "../file-names.ts";
import type { Wiki } from "../wiki.ts";
import { type FileConflict, filesInConflict, type NameConflict, type VersionConflict } from "./conflicts.ts";
import { freeName } from "./free-name.ts";
import type { MatchedFile, Side } from "./match-files.ts";
import { putFile } from "./merge-trees.ts";
import { withSettlementTrailers } from "./settlements.ts";
import { storeText } from "./store-text.ts";

/** A conflict, and the two commits whose merge has it. */
export interface OpenConflict {
  readonly conflict: FileConflict;
  readonly commits: Readonly<Record<Side, ObjectId>>;
}

/** One side, both under two names, or a text that takes the place of both. */
export type Decision = Side | "both" | { readonly text: string };

/** What a decision changes in the wiki, and how the merge is to see the files from then on. */
interface Plan {
  readonly changes?: readonly TreeChange[];
  readonly files?: readonly MatchedFile[];
}

export function canKeepBoth({ kind }: FileConflict): boolean {
  return kind === "changed" || kind === "name";
}

/** The file that "both" gives another name, and that name. The remote's keeps its own wherever it can. */
export function renamedByKeepingBoth(
  { objects }: Wiki,
  { conflict, commits }: OpenConflict,
): { side: Side; path: string } {
  const isOurFile =
    conflict.kind !== "name" || conflict.ours.some(({ result }) => result.path === conflict.path);
  const trees = [commits.ours, commits.theirs].map((id) => objects.commit(id).tree);
  return { side: isOurFile ? "ours" : "theirs", path: freeName(objects, trees, conflict.path) };
}

/** Commits a decision to the wiki under its author's name. Throws CONFLICT if the wiki's file has changed since. */
export async function settle(
  wiki: Wiki,
  open: OpenConflict,
  decision: Decision,
  author: Person,
): Promise<void> {
  const { conflict, commits } = open;
  const { subdir } = wiki;
  checkWritable(wiki, []);
  if (decision === "both" && !canKeepBoth(conflict))
    throw new WikiError("BAD_INPUT", "There is only one file here to keep. Choose one of the two sides.");
  const path = pathInside(subdir, conflict.path) ?? conflict.path;
  const message = `Settle the conflict in ${withoutPageExtension(path)}`;
  const renamed = renamedByKeepingBoth(wiki, open);

  const areTwoFiles = conflict.kind === "name" || conflict.base === null;
  if (decision === "both" && areTwoFiles && renamed.side === "ours") {
    const base = wiki.snapshotOf(commits.ours);
    const source = base.locateItself(path);
    // A move also corrects the links to the file. Until the merge, those can only be links that mean ours.
    if (source)
      return void (await move(wiki, { base, author }, source, pathInside(subdir, renamed.path) ?? ""));
    return commitPlan(
      wiki,
      open,
      { changes: [{ path: renamed.path, from: conflict.path }] },
      author,
      message,
    );
  }

  let plan: Plan;
  if (typeof decision !== "string") {
    if (conflict.kind !== "changed" || !conflict.ours)
      throw new WikiError("BAD_INPUT", "This conflict is not about a text. Choose one of the two sides.");
    const id = await storeText(wiki, conflict.ours, checkText(wiki, decision.text));
    plan = planContent(conflict, { ...conflict.ours, id });
  } else if (conflict.kind === "name") {
    plan = planName(conflict, decision, renamed.path);
  } else {
    plan = planVersion(conflict, decision, renamed.path);
  }
  await commitPlan(wiki, open, plan, author, message);
}

/** The merge takes the name of whichever side has moved the file. This makes it look as if only `side` had. */
function namedBy(side: Side, file: MatchedFile): MatchedFile {
  const other = side === "ours" ? file.theirs : file.ours;
  return other ? { ...file, base: { ...(file.base ?? other), path: other.path } } : file;
}

/** The remote's file is deleted by the merge, unless it changes again before that. */
function withoutTheirs({ theirs }: MatchedFile): MatchedFile {
  return { base: theirs, ours: null, theirs };
}

function planContent({ base, ours, theirs }: VersionConflict, content: FileVersion | null): Plan {
  if (!ours || !theirs || !content) return {};
  return {
    changes: [{ path: ours.path, delete: true }, putFile({ ...content, path: ours.path })],
    files: [{ base: { ...theirs, path: base?.path ?? ours.path }, ours, theirs }],
  };
}

function planVersion(conflict: VersionConflict, choice: Side | "both", spareName: string): Plan {
  const { kind, ours, theirs } = conflict;
  if (choice === "both") {
    const { changes = [], files } = planContent(conflict, theirs);
    return { changes: ours ? [...changes, putFile({ ...ours, path: spareName })] : changes, files };
  }
  if (kind === "changed") return planContent(conflict, conflict[choice]);
  if (kind === "moved") return { files: [namedBy(choice, conflict)] };
  if (conflict[choice]) return { files: [{ base: null, ours, theirs }] };
  return ours ? { changes: [{ path: ours.path, delete: true }] } : { files: [withoutTheirs(conflict)] };
}

/** A file that loses the name goes back to its old one, if it was moved there. If it is new, it is deleted. */
function planName({ ours, theirs }: NameConflict, choice: Side | "both", spareName: string): Plan {
  const changes: TreeChange[] = [];
  const files: MatchedFile[] = [];
  for (const file of choice === "theirs" ? ours : theirs) {
    if (file.ours && file.theirs) {
      files.push(namedBy(choice === "theirs" ? "theirs" : "ours", file));
    } else if (file.ours) {
      changes.push({ path: file.ours.path, delete: true });
    } else if (choice === "both") {
      const copy = { ...file.result, path: spareName };
      changes.push(putFile(copy));
      files.push({ base: file.theirs, ours: copy, theirs: file.theirs });
    } else {
      files.push(withoutTheirs(file));
    }
  }
  return { changes, files };
}

async function commitPlan(
  { branch, objects }: Wiki,
  { conflict, commits }: OpenConflict,
  { changes = [], files = [] }: Plan,
  author: Person,
  summary: string,
): Promise<void> {
  const settlements = files.map(({ base, ours, theirs }) => ({
    at: commits.theirs,
    ours: ours?.path ?? null,
    theirs: theirs?.path ?? null,
    base,
  }));
  const message = withSettlementTrailers(summary, settlements);
  await branch.advance(async (tip) => {
    for (const { ours } of filesInConflict(conflict)) {
      if (!ours || (tip && sameContent(ours, versionAt(objects, tip.tree, ours.path)))) continue;
      throw new WikiError("CONFLICT", "The wiki's version has changed in the meantime. Look at it again.");
    }
    return { changes, author, message, allowEmpty: true, portable: false, lookalikes: true };
  });
}
