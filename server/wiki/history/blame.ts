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
  /** False if time ran out or a version could not be read. Older lines then go to the oldest change that was reached. */
  readonly complete: boolean;
}

const TIME_LIMIT_MS = 10_000;

/** The lines of one version whose author is not known yet. Each maps to the lines that it became in the blamed file. */
type Unblamed = Map<number, number[]>;

/** A commit that settles a sync conflict brings in lines from the remote's version, which are not its author's. */
function settledVersions({ objects, subdir }: Wiki, commit: Commit, file: FileVersion): FileVersion[] {
  const versions: FileVersion[] = [];
  for (const { at, ours, base } of readSettlements(objects, commit)) {
    // History is read by date, so only an older commit is sure to be reached later.
    const isOlder = objects.commit(at).committer.date < commit.committer.date;
    if (base && isOlder && ours === joinPath(subdir, file.path)) versions.push(base);
  }
  return versions;
}

/** Returns the versions that a revision may have taken lines from. */
function earlierVersions(wiki: Wiki, { commit, before, after }: Revision): FileVersion[] {
  const isMerge = commit.parents.length > 1;
  if (!isMerge) return before ? [before, ...settledVersions(wiki, commit, before)] : [];
  return commit.parents.flatMap((id) => {
    const parent = wiki.snapshotAt(id);
    const underNewName = after ? parent.file(after.path) : null;
    const file = underNewName ?? (before ? parent.file(before.path) : null);
    return file ?? [];
  });
}

/** Returns "" for a version that is not text, and null for one that is missing or damaged. */
function readVersion(wiki: Wiki, file: FileVersion): string | null {
  return unlessUnreadable(() => textIfAny(wiki, file) ?? "");
}

/** Moves the lines that the earlier text has too from `later` to `earlier`. If that takes too long, none is moved. */
async function handBack(
  texts: { before: string; after: string },
  later: Unblamed,
  earlier: Unblamed,
): Promise<void> {
  const origins = await unlessTooSlow(compute("traceLines", texts));
  for (const [line, finalLines] of later) {
    const origin = origins?.[line] ?? -1;
    if (origin < 0) continue;
    earlier.set(origin, earlier.get(origin)?.concat(finalLines) ?? finalLines);
    later.delete(line);
  }
}

/**
 * Finds the change that last touched each line. It goes back through the file's history and hands each line to an
 * earlier version that has it. A line that no earlier version has was written by that revision.
 */
export async function blame(
  wiki: Wiki,
  snapshot: Snapshot,
  file: FileVersion,
  signal?: AbortSignal,
): Promise<Blame> {
  const lines = splitLines(readText(wiki, file).text);
  const blamed = new Map<number, Revision>();
  const allLines: Unblamed = new Map(lines.map((_, line) => [line, [line]]));
  const unblamedByBlob = new Map<ObjectId, Unblamed>([[file.id, allLines]]);
  const deadline = performance.now() + TIME_LIMIT_MS;
  const pace = new Pace(signal);
  // If no history can be read, as in a clone without trees, every line goes to the version that is shown.
  const shownCommit = currentMailmap(wiki).mapCommit(snapshot.commit as Commit);
  let oldest: Revision = { commit: shownCommit, before: null, after: file };
  let metUnreadable = false;

  for await (const revision of fileHistory(wiki, snapshot, file.path, signal)) {
    oldest = revision;
    if (!revision.after) continue;
    const unblamed = unblamedByBlob.get(revision.after.id);
    if (!unblamed) continue;
    unblamedByBlob.delete(revision.after.id);

    const after = readVersion(wiki, revision.after) ?? "";
    for (const earlier of earlierVersions(wiki, revision)) {
      const before = readVersion(wiki, earlier);
      if (before === null) {
        metUnreadable = true;
        continue;
      }
      const handed: Unblamed = unblamedByBlob.get(earlier.id) ?? new Map();
      await handBack({ before, after }, unblamed, handed);
      if (handed.size > 0) unblamedByBlob.set(earlier.id, handed);
    }
    for (const line of [...unblamed.values()].flat()) blamed.set(line, revision);

    if (unblamedByBlob.size === 0 || performance.now() > deadline) break;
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
