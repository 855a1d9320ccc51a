import { bufferContent } from "../../git/content.ts";
import { type Rename, withRenameTrailers } from "../../git/diff/rename-trailers.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { isWithin, joinPath } from "../../git/paths.ts";
import type { Person } from "../../git/signature.ts";
import type { TreeChange, TreeOptions } from "../../git/tree-builder.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import { WikiError } from "../errors.ts";
import { isHidden } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { Converter } from "./conversion.ts";
import { type Change, type Reconciled, Reconciler } from "./reconcile.ts";
import { checkPointer } from "./store-file.ts";

/** What every verb that changes the wiki is told. */
export interface Intent {
  /** The version that the person saw. */
  readonly base: Snapshot;
  readonly author: Person;
  /** Set where someone else than the author lets the change in. */
  readonly committer?: Person;
  /** Their own summary; where it is empty, the verb writes one. */
  readonly message?: string;
  /** Called with the tip that the commit would be made on. It refuses the change by throwing. */
  readonly precondition?: (tip: Snapshot) => void;
}

export interface Written {
  /** Null if there was nothing to change. */
  readonly commit: ObjectId | null;
  /** The tip that the changes were made to. */
  readonly parent: ObjectId | null;
  /** One for each change, in their order. */
  readonly results: readonly Reconciled[];
}

export interface Write extends Intent, TreeOptions {
  /** At most one for each path, and an edit before the move that takes the file away. */
  readonly changes: readonly Change[];
  /** The commit message, if the person gave none. */
  readonly summary: string;
  /** True if the blobs of the changes come from `storeFile`, so that their line ends are not converted twice. */
  readonly stored?: boolean;
}

const CATALOG_WAIT_MS = 30;
const MAX_MESSAGE_LENGTH = 10_000;

export function checkWritable(wiki: Wiki, paths: readonly string[]): void {
  const reason = wiki.readOnlyReason;
  if (reason) throw new WikiError("READ_ONLY", reason);
  if (paths.includes("")) throw new WikiError("BAD_NAME", "A name can't be empty. Type one.");
  const hidden = paths.find(isHidden);
  if (hidden)
    throw new WikiError(
      "BAD_NAME",
      `“${hidden}” has a name that starts with a dot. Such files can only be changed through git.`,
    );
}

export function checkMessage(typed: string): string {
  const message = withLineFeeds(typed).replaceAll("\0", "").trim();
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  throw new WikiError(
    "TOO_LARGE",
    `A summary or a comment can be at most ${MAX_MESSAGE_LENGTH} characters long. Shorten it.`,
  );
}

function inRepository(subdir: string, change: TreeChange): TreeChange {
  const path = joinPath(subdir, change.path);
  return "from" in change ? { path, from: joinPath(subdir, change.from) } : { ...change, path };
}

/** The files that are both edited and moved. */
function editedMoves(changes: readonly TreeChange[]): Rename[] {
  const edited: string[] = [];
  return changes.flatMap((change) => {
    if ("blob" in change) edited.push(change.path);
    if (!("from" in change)) return [];
    return edited
      .filter((path) => isWithin(change.from, path))
      .map((path): Rename => [path, change.path + path.slice(change.from.length)]);
  });
}

/**
 * The one write path: makes the changes as a single commit, or none of them. Whatever was committed since `base`
 * is merged in, or is the cause of a Conflict. Files are stored as `.gitattributes` says. Once this resolves, the
 * commit is on the disk.
 */
export async function writeChanges(wiki: Wiki, write: Write): Promise<Written> {
  const { base, changes, author, committer, portable } = write;
  checkWritable(
    wiki,
    changes.flatMap((change) => ("from" in change ? [change.path, change.from] : [change.path])),
  );
  const message = checkMessage(write.message ?? "") || write.summary;
  const stored = new Set(
    changes.flatMap((change) => (write.stored && "blob" in change ? [change.blob] : [])),
  );
  for (const change of changes)
    if ("text" in change) await checkPointer(wiki, change.path, bufferContent(Buffer.from(change.text)));

  const { commit, parent, proposal } = await wiki.branch.advance(async (tip) => {
    const snapshot = wiki.snapshotAt(tip);
    write.precondition?.(snapshot);
    const reconciler = new Reconciler(wiki, base, snapshot);
    const results: Reconciled[] = [];
    for (const change of changes) results.push(await reconciler.reconcile(change));
    const reconciled = results.flatMap(({ change }) => (change ? [inRepository(wiki.subdir, change)] : []));
    const effective = await new Converter(wiki, tip?.tree ?? EMPTY_TREE, reconciled, stored).convert();
    return {
      changes: effective,
      author,
      committer,
      message: withRenameTrailers(message, editedMoves(effective)),
      portable,
      results,
    };
  });
  // The page that is shown next would wait for the catalog anyway.
  wiki.tip();
  await wiki.catalog.ready("history", CATALOG_WAIT_MS);
  return { commit, parent, results: proposal.results };
}
