import type { Commit } from "../../git/commit.ts";
import { splitLines } from "../../git/diff/blob-diff.ts";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import type { ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { Pace } from "../../support/pace.ts";
import { readText, textIfAny } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import { readSettlements } from "../sync/settlements.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";
import { currentMailmap } from "./authors.ts";
import { fileHistory, type Revision } from "./history.ts";

export interface BlamedLine {
  /** Without its line feed. */
  readonly text: string;
  /** The change that last touched the line. */
  readonly revision: Revision;
}

export interface Blame {
  readonly lines: readonly BlamedLine[];
  /** False if time ran out or a version could not be read. The oldest change that was reached then stands for all before it. */
  readonly complete: boolean;
}

const TIME_LIMIT_MS = 10_000;

/** The lines still to be explained in one version: for each line there, its line in the page as it is now. */
type Open = Map<number, number[]>;

/** A commit that settles a conflict brings in lines from the remote's version, which are not its author's. */
function settledVersions({ objects, subdir }: Wiki, commit: Commit, file: FileVersion): FileVersion[] {
  return readSettlements(objects, commit).flatMap(({ at, ours, base }) => {
    // History is read by date, so only an older commit is sure to be reached later.
    const isOlder = objects.commit(at).committer.date < commit.committer.date;
    return base && isOlder && ours === joinPath(subdir, file.path) ? [base] : [];
  });
}

function earlierVersions(wiki: Wiki, { commit, before, after }: Revision): FileVersion[] {
  if (commit.parents.length < 2) return before ? [before, ...settledVersions(wiki, commit, before)] : [];
  const fileIn = (parent: Commit["parents"][number]): FileVersion | null => {
    const snapshot = wiki.snapshotAt(parent);
    return (after && snapshot.file(after.path)) ?? (before && snapshot.file(before.path));
  };
  return commit.parents.flatMap((parent) => fileIn(parent) ?? []);
}

/** Empty for a version that is no text, and null for one that is missing or damaged. */
function textOf(wiki: Wiki, file: FileVersion): string | null {
  return unlessUnreadable(() => textIfAny(wiki, file) ?? "");
}

/** Goes back through a page's history, handing each line to the earlier version that has it, until none has. */
export async function blame(
  wiki: Wiki,
  snapshot: Snapshot,
  file: FileVersion,
  signal?: AbortSignal,
): Promise<Blame> {
  const lines = splitLines(readText(wiki, file).text);
  const blamed = new Map<number, Revision>();
  const open = new Map<ObjectId, Open>([[file.id, new Map(lines.map((_, line) => [line, [line]]))]]);
  const deadline = performance.now() + TIME_LIMIT_MS;
  const pace = new Pace(signal);
  // Where no history can be read, as in a clone without trees, the version that is shown stands for all of it.
  let oldest: Revision = {
    commit: currentMailmap(wiki).mapCommit(snapshot.commit as Commit),
    before: null,
    after: file,
  };
  let metUnreadable = false;

  for await (const revision of fileHistory(wiki, snapshot, file.path, signal)) {
    oldest = revision;
    const unexplained = revision.after && open.get(revision.after.id);
    if (!revision.after || !unexplained) continue;
    open.delete(revision.after.id);
    const after = textOf(wiki, revision.after) ?? "";
    for (const earlier of earlierVersions(wiki, revision)) {
      const before = textOf(wiki, earlier);
      if (before === null) {
        metUnreadable = true;
        continue;
      }
      const origins = await unlessTooSlow(compute("traceLines", { before, after }));
      const handed: Open = open.get(earlier.id) ?? new Map();
      for (const [line, finals] of unexplained) {
        const origin = origins?.[line] ?? -1;
        if (origin < 0) continue;
        handed.set(origin, handed.get(origin)?.concat(finals) ?? finals);
        unexplained.delete(line);
      }
      if (handed.size > 0) open.set(earlier.id, handed);
    }
    for (const finals of unexplained.values()) for (const final of finals) blamed.set(final, revision);
    if (open.size === 0 || performance.now() > deadline) break;
    if (pace.due) await pace.rest();
  }
  return {
    lines: lines.map((text, line) => ({
      text: text.replace("\n", ""),
      revision: blamed.get(line) ?? oldest,
    })),
    complete: blamed.size === lines.length && !metUnreadable,
  };
}
