// Fetches and pushes the LFS objects that belong to the commits of a sync.
import { existsSync } from "node:fs";
import { Attributes } from "../../git/attributes/attributes.ts";
import { compareTrees } from "../../git/diff/tree-diff.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { RemoteError } from "../../remote/git-program.ts";
import { findLargeFiles, type LargeFile, mentionsLfs } from "../../remote/lfs/scan.ts";
import { downloadObjects, uploadObjects } from "../../remote/lfs/transfer.ts";
import { Pace } from "../../support/pace.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";

/**
 * Up to which commits the objects of one remote have been transferred. It is kept only in memory, so the first sync
 * after a start looks at the whole history. That also mends a remote that was ever sent commits without their
 * objects.
 */
interface Progress {
  fetched: ObjectId | null;
  sent: ObjectId | null;
  /** What the remote lacked when it was last asked. */
  missingOnRemote: readonly LargeFile[];
  /** What the wiki lacked when it last sent. */
  missingHere: readonly LargeFile[];
  /** A failure of the sync under way that has not been reported yet. */
  failure: RemoteError | null;
}

const progressByWiki = new WeakMap<Wiki, Map<string, Progress>>();

function progressWith(wiki: Wiki, url: string): Progress {
  const byUrl = progressByWiki.get(wiki) ?? new Map<string, Progress>();
  const progress = byUrl.get(url) ?? {
    fetched: null,
    sent: null,
    missingOnRemote: [],
    missingHere: [],
    failure: null,
  };
  progressByWiki.set(wiki, byUrl.set(url, progress));
  return progress;
}

function postpone(progress: Progress, error: unknown): void {
  if (!(error instanceof RemoteError)) throw error;
  progress.failure ??= error;
}

async function usesLfs({ objects }: Wiki, commit: ObjectId): Promise<boolean> {
  return existsSync(LfsStore.beside(objects).folder) || mentionsLfs(objects, objects.commit(commit).tree);
}

/**
 * Gets the objects that the remote's commit `theirs` and its history point to. Call it before that commit is merged,
 * so that a new picture shows at once. An object that the remote lacks is asked for again next time.
 */
export async function fetchLargeFiles(
  wiki: Wiki,
  url: string,
  theirs: ObjectId,
  signal?: AbortSignal,
): Promise<void> {
  if (!(await usesLfs(wiki, theirs))) return;
  const progress = progressWith(wiki, url);
  progress.failure = null;
  // A work tree needs the files outside the wiki's folder too.
  const folder = wiki.workTree ? "" : wiki.subdir;
  const range = { tips: [theirs], except: [progress.fetched], folder };
  const added = theirs === progress.fetched ? [] : await findLargeFiles(wiki.repository, range, signal);
  const wanted = [...progress.missingOnRemote, ...added];
  try {
    progress.missingOnRemote = await downloadObjects(wiki.repository, url, wanted, { signal });
    progress.fetched = theirs;
  } catch (error) {
    // A work tree would be given pointers, and would keep them after the objects have come.
    if (wiki.workTree) throw error;
    postpone(progress, error);
  }
}

/**
 * Throws if a clone of `ours` would fail because one of the `lacking` objects is missing, and a clone of `theirs`
 * would not.
 */
async function checkClonable(
  wiki: Wiki,
  url: string,
  { ours, theirs }: { ours: ObjectId; theirs: ObjectId | null },
  lacking: readonly LargeFile[],
  signal?: AbortSignal,
): Promise<void> {
  if (lacking.length === 0) return;
  const { repository, objects } = wiki;
  const { tree } = objects.commit(ours);
  const attributes = Attributes.inTree(repository, tree);
  const byBlob = new Map(lacking.map((file) => [file.blob, file]));
  const theirTree = theirs ? objects.commit(theirs).tree : EMPTY_TREE;
  const needed: LargeFile[] = [];
  for (const { after } of await compareTrees(objects, theirTree, tree, new Pace(signal))) {
    if (!after) continue;
    const file = byBlob.get(after.id);
    if (file && attributes.conversion(after.path) === "lfs") needed.push({ ...file, path: after.path });
  }
  const [lost] = await downloadObjects(repository, url, needed, { signal });
  if (!lost) return;
  throw new WikiError(
    "NOT_FOUND",
    `Nothing was pushed, because the remote could not be cloned afterwards: “${lost.path}” is kept in Git LFS, and neither the wiki nor the remote has its content. Upload the file again, or delete it.`,
  );
}

/**
 * Sends the objects that `ours` and its history point to. Call it before `ours` is pushed, so that the remote can be
 * cloned at every moment. `theirs` is the commit that the remote has now, if any.
 */
export async function pushLargeFiles(
  wiki: Wiki,
  url: string,
  commits: { ours: ObjectId; theirs: ObjectId | null },
  signal?: AbortSignal,
): Promise<void> {
  const { repository, objects, subdir } = wiki;
  const { ours, theirs } = commits;
  if (!(await usesLfs(wiki, ours))) return;
  const progress = progressWith(wiki, url);
  const store = LfsStore.beside(objects);
  const find = async (except: ObjectId | null, folder: string): Promise<LargeFile[]> =>
    except === ours ? [] : findLargeFiles(repository, { tips: [ours], except: [except], folder }, signal);
  /** Returns the files whose objects are not here to be sent. */
  const send = async (files: readonly LargeFile[]): Promise<LargeFile[]> => {
    const here = new Set(files.filter((file) => store.has(file)));
    await uploadObjects(repository, url, [...here], { signal });
    return files.filter((file) => !here.has(file));
  };

  const added = await find(theirs, "");
  const lacking = await send(added);
  await checkClonable(wiki, url, commits, lacking, signal);

  // These older objects belong to commits that are already pushed, so failing to send them makes nothing worse.
  const addedBlobs = new Set(added.map(({ blob }) => blob));
  const older = [...progress.missingHere, ...(await find(progress.sent, subdir))];
  const unsent = older.filter(({ blob }) => !addedBlobs.has(blob));
  try {
    progress.missingHere = [...lacking, ...(await send(unsent))];
    progress.sent = ours;
  } catch (error) {
    postpone(progress, error);
  }
}

/** Throws the failure that the two functions above put off so that pages could be synced. Call it last. */
export function reportLargeFileFailure(wiki: Wiki, url: string): void {
  const progress = progressWith(wiki, url);
  const { failure } = progress;
  progress.failure = null;
  if (failure) throw failure;
}
