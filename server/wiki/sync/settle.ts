import { sameContent, versionAt } from "../../git/history/commit-changes.ts";
import type { ObjectId } from "../../git/object.ts";
import { pathInside } from "../../git/paths.ts";
import type { Person } from "../../git/signature.ts";
import { checkText, checkWritable } from "../changes/checks.ts";
import { move } from "../changes/move.ts";
import { WikiError } from "../errors.ts";
import { withoutPageExtension } from "../file-names.ts";
import type { Wiki } from "../wiki.ts";
import { type FileConflict, filesInConflict } from "./conflicts.ts";
import { freeName } from "./free-name.ts";
import type { Side } from "./match-files.ts";
import { type Plan, planContent, planName, planVersion } from "./settlement-plans.ts";
import { withSettlementTrailers } from "./settlements.ts";
import { storeText } from "./store-text.ts";

/** A conflict, and the two commits whose merge has it. */
export interface OpenConflict {
  readonly conflict: FileConflict;
  readonly commits: Readonly<Record<Side, ObjectId>>;
}

/** One side, both under two names, or a text that takes the place of both. */
export type Decision = Side | "both" | { readonly text: string };

export function canKeepBoth({ kind }: FileConflict): boolean {
  return kind === "changed" || kind === "name";
}

/**
 * Returns whose file is renamed if both are kept, and its new path. It is the wiki's, unless the wiki has a folder
 * there.
 */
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
  checkWritable(wiki, []);
  if (decision === "both" && !canKeepBoth(conflict)) {
    throw new WikiError("BAD_INPUT", "There is only one file here to keep. Choose one of the two sides.");
  }
  const renamed = renamedByKeepingBoth(wiki, open);
  const areTwoFiles = conflict.kind === "name" || conflict.base === null;
  const onlyRenamesOurs = decision === "both" && areTwoFiles && renamed.side === "ours";
  if (!onlyRenamesOurs) {
    const plan = await planDecision(wiki, conflict, decision, renamed.path);
    return commitPlan(wiki, open, plan, author);
  }

  const base = wiki.snapshotAt(commits.ours);
  const source = base.locateItself(pathInWiki(wiki, conflict.path));
  // A move also corrects the links to the file. Until the merge, those can only be links that mean ours.
  if (source) await move(wiki, { base, author }, source, pathInWiki(wiki, renamed.path));
  else await commitPlan(wiki, open, { changes: [{ path: renamed.path, from: conflict.path }] }, author);
}

function pathInWiki({ subdir }: Wiki, path: string): string {
  return pathInside(subdir, path) ?? path;
}

async function planDecision(
  wiki: Wiki,
  conflict: FileConflict,
  decision: Decision,
  freePath: string,
): Promise<Plan> {
  if (typeof decision === "string") {
    return conflict.kind === "name"
      ? planName(conflict, decision, freePath)
      : planVersion(conflict, decision, freePath);
  }
  if (conflict.kind !== "changed" || !conflict.ours) {
    throw new WikiError("BAD_INPUT", "This conflict is not about a text. Choose one of the two sides.");
  }
  const id = await storeText(wiki, conflict.ours, checkText(wiki, decision.text));
  return planContent(conflict, { ...conflict.ours, id });
}

async function commitPlan(
  wiki: Wiki,
  { conflict, commits }: OpenConflict,
  { changes = [], files = [] }: Plan,
  author: Person,
): Promise<void> {
  const { branch, objects } = wiki;
  const settlements = files.map(({ base, ours, theirs }) => ({
    at: commits.theirs,
    ours: ours?.path ?? null,
    theirs: theirs?.path ?? null,
    base,
  }));
  const summary = `Settle the conflict in ${withoutPageExtension(pathInWiki(wiki, conflict.path))}`;
  const message = withSettlementTrailers(summary, settlements);
  await branch.advance(async (tip) => {
    for (const { ours } of filesInConflict(conflict)) {
      if (!ours) continue;
      const now = tip && versionAt(objects, tip.tree, ours.path);
      if (sameContent(ours, now)) continue;
      throw new WikiError("CONFLICT", "The wiki's version has changed in the meantime. Look at it again.");
    }
    return { changes, author, message, allowEmpty: true, portable: false, lookalikes: true };
  });
}
