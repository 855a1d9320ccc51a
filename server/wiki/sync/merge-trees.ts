import { createHash } from "node:crypto";
import { type FileChange, type FileVersion, pathOf } from "../../git/diff/tree-diff.ts";
import { diffWithRenames, isRename, sameContent, versionAt } from "../../git/history/commit-changes.ts";
import type { ObjectId } from "../../git/object.ts";
import { Pace } from "../../git/pace.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import { encodeLike } from "../../text/encoding.ts";
import { mergeTexts, textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";

/** A file that the wiki and a remote changed in ways that can't both hold. Paths are the repository's. */
export interface FileConflict {
  readonly path: string;
  /** Each is null where the file does not exist. */
  readonly base: FileVersion | null;
  readonly ours: FileVersion | null;
  readonly theirs: FileVersion | null;
  /** Names exactly these three versions. */
  readonly key: string;
}

/** How a conflict was settled: a blob, or null for no file. Undefined while it is not. */
export type Settlements = (key: string) => ObjectId | null | undefined;

export interface TreeMerge {
  /** To our tree. */
  readonly changes: readonly TreeChange[];
  readonly conflicts: readonly FileConflict[];
}

/** Null if they can't be merged. */
async function mergeFiles(
  wiki: Wiki,
  base: FileVersion | null,
  ours: FileVersion,
  theirs: FileVersion,
): Promise<ObjectId | null> {
  if (ours.id === theirs.id || base?.id === theirs.id) return ours.id;
  if (base?.id === ours.id) return theirs.id;
  if (![ours, theirs, base ?? ours].every(({ mode }) => mode.startsWith("100"))) return null;
  const [old, mine, other] = [base && textIfAny(wiki, base), textIfAny(wiki, ours), textIfAny(wiki, theirs)];
  if ((base && old === null) || mine === null || other === null) return null;
  const { text, clashes } = await mergeTexts({ path: ours.path, base: old, ours: mine, theirs: other });
  return clashes.length > 0
    ? null
    : wiki.repository.makeBlob(encodeLike(wiki.objects.blob(ours.id), text).bytes);
}

/** Brings what changed from `base` to `theirs` into `ours`, with the merge that a save uses. Moves on either side are followed. */
export async function mergeTrees(
  wiki: Wiki,
  trees: Record<"base" | "ours" | "theirs", ObjectId>,
  settled: Settlements,
): Promise<TreeMerge> {
  const { objects } = wiki;
  const pace = new Pace();
  const ourMoves = new Map(
    (await diffWithRenames(objects, trees.base, trees.ours, pace))
      .filter(isRename)
      .map(({ before, after }) => [before.path, after.path]),
  );
  const [removals, puts, conflicts]: [TreeChange[], TreeChange[], FileConflict[]] = [[], [], []];

  const take = async ({ before: base, after: theirs }: FileChange): Promise<void> => {
    const from = base ? (ourMoves.get(base.path) ?? base.path) : pathOf({ before: base, after: theirs });
    const ours = versionAt(objects, trees.ours, from);
    // Their move is followed, unless we moved the file too.
    const path = theirs && from === base?.path ? theirs.path : from;
    if (path !== from && versionAt(objects, trees.ours, path)) {
      // We have another file where they moved this one: that is a deletion, and two files of one name.
      await take({ before: base, after: null });
      return take({ before: null, after: theirs });
    }

    let blob: ObjectId | null | undefined;
    if (ours && theirs) blob = (await mergeFiles(wiki, base, ours, theirs)) ?? undefined;
    else if (!base) blob = theirs?.id;
    else if (!(ours ?? theirs) || sameContent(base, ours ?? theirs)) blob = null;
    if (blob === undefined) {
      const key = createHash("sha1").update([path, base?.id, ours?.id, theirs?.id].join()).digest("hex");
      blob = settled(key);
      if (blob === undefined) return void conflicts.push({ path, base, ours, theirs, key });
    }
    if (ours && (blob === null || path !== from)) removals.push({ path: from, delete: true });
    const mode = ours && ours.mode !== base?.mode ? ours.mode : (theirs ?? ours)?.mode;
    if (blob !== null) puts.push({ path, blob, mode: mode?.replace("100664", "100644") });
  };

  for (const change of await diffWithRenames(objects, trees.base, trees.theirs, pace)) {
    await take(change);
    if (pace.due) await pace.rest();
  }
  return { changes: [...removals, ...puts], conflicts };
}
