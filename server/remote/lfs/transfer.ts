// Moves LFS objects to and from another repository. One on this machine needs no git-lfs program.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findLayout } from "../../git/layout.ts";
import { type Pointer, serializePointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { hashObject } from "../../git/object.ts";
import type { Repository } from "../../git/repository.ts";
import { BAREWIKI } from "../../git/user.ts";
import { hasCode } from "../../support/errors.ts";
import { type GitOptions, RemoteError } from "../git-program.ts";
import { isNetworkUrl } from "../transfer.ts";
import { requireGitLfs } from "./program.ts";
import { withScratchRepository } from "./scratch.ts";

type Options = Pick<GitOptions, "signal" | "onProgress">;

/** Each is an argument, and Windows allows 32,000 characters in all. */
const OIDS_PER_PUSH = 400;
/** How git-lfs reports that it reached the host, and that the host does not have an object. */
const HOST_LACKS_OBJECT = /^\[[0-9a-f]{64}\] .*\[4(04|10)\]/m;

/** The store of a repository on this machine. Null for a bundle, which has none. */
export function localStore(url: string): LfsStore | null {
  const path = url.startsWith("file://") ? fileURLToPath(url) : url;
  try {
    // Git finds `wiki.git` by the name `wiki`.
    return new LfsStore(findLayout(existsSync(path) ? path : `${path}.git`).commonDir);
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/** Skips the objects that `from` lacks or has damaged. */
async function copyObjects(
  from: LfsStore,
  to: LfsStore,
  pointers: readonly Pointer[],
  options: Options,
): Promise<void> {
  for (const [done, pointer] of pointers.entries()) {
    options.signal?.throwIfAborted();
    options.onProgress?.(`Copying large files: ${done} of ${pointers.length}`);
    if (to.has(pointer) || !from.has(pointer)) continue;
    await to.add(from.stream(pointer), pointer.oid).catch((error: unknown) => {
      if (!hasCode(error, "BAD_ARGUMENT")) throw error;
    });
  }
}

/** git-lfs fetches only what a commit points to, so this makes one that holds just these pointers. */
async function commitPointers(scratch: Repository, pointers: readonly Pointer[]): Promise<string> {
  const bodies = pointers.map((pointer) => Buffer.from(serializePointer(pointer)));
  const blobs = new Map(bodies.map((body) => [hashObject("blob", body), body]));
  const changes = [...blobs.keys()].map((blob) => ({ path: blob, blob }));
  const attributes = { path: ".gitattributes", blob: await scratch.makeBlob("* filter=lfs\n") };
  const tree = await scratch.makeTree(null, [attributes, ...changes], { blobs });
  return scratch.commitTree({ tree, parents: [], author: BAREWIKI, message: "Pointers" });
}

/** git-lfs ends with a general line. The ones before it have the host's own words. */
function explainFailure(error: unknown, what: string): unknown {
  if (!(error instanceof RemoteError) || !error.output) return error;
  const lines = error.output.split(/[\r\n]+/).map((line) => line.replace(/\p{Cc}/gu, "").trim());
  const reasons = lines.filter(
    (line) => line && !/^(warning|hint|fetch|error: failed to)|LFS objects:/.test(line),
  );
  const [reason] = reasons;
  if (!reason) return error;
  const remedy = /not found|404/i.test(reason)
    ? "If the host keeps them at another address, set git's lfs.url to that: .lfsconfig is not read."
    : "Check that the host has Git LFS turned on, and that these credentials may use it.";
  error.message = `The files in Git LFS could not be ${what} (${reason.slice(0, 500)}). ${remedy}`;
  return error;
}

/** An object that the host does not have is no failure. */
async function fetchFromHost(
  repository: Repository,
  url: string,
  pointers: readonly Pointer[],
  options: Options,
): Promise<void> {
  try {
    await withScratchRepository(repository, url, options, async (runLfs, scratch) => {
      await runLfs(["fetch"], [await commitPointers(scratch, pointers)]);
    });
  } catch (error) {
    const hostLacksObject = error instanceof RemoteError && HOST_LACKS_OBJECT.test(error.output);
    if (!hostLacksObject) throw explainFailure(error, "fetched");
  }
}

/**
 * Gets the objects that the repository lacks. Returns those that the other side lacks too, and throws on any other
 * failure.
 */
export async function downloadObjects<P extends Pointer>(
  repository: Repository,
  url: string,
  pointers: readonly P[],
  options: Options,
): Promise<P[]> {
  const store = LfsStore.beside(repository.objects);
  const wanted = pointers.filter((pointer) => !store.has(pointer));
  if (wanted.length === 0) return [];
  if (isNetworkUrl(url)) {
    requireGitLfs("Fetching them");
    options.onProgress?.(`Fetching large files: ${wanted.length}`);
    await fetchFromHost(repository, url, wanted, options);
  } else {
    const source = localStore(url);
    if (source) await copyObjects(source, store, wanted, options);
  }
  return wanted.filter((pointer) => !store.has(pointer));
}

/** Resolves once the other side has these objects, all of which must be in the repository's store. */
export async function uploadObjects(
  repository: Repository,
  url: string,
  pointers: readonly Pointer[],
  options: Options,
): Promise<void> {
  const oids = pointers.filter(({ size }) => size > 0).map(({ oid }) => oid);
  if (oids.length === 0) return;
  if (!isNetworkUrl(url)) {
    const target = localStore(url);
    if (target) await copyObjects(LfsStore.beside(repository.objects), target, pointers, options);
    const failed = pointers.find((pointer) => !target?.has(pointer));
    if (!failed) return;
    throw new RemoteError(
      "GIT_FAILED",
      `The Git LFS object ${failed.oid} could not be copied to the remote. Check it with “git lfs fsck”.`,
    );
  }
  requireGitLfs("Sending them");
  try {
    await withScratchRepository(repository, url, options, async (runLfs) => {
      while (oids.length > 0) await runLfs(["push", "--object-id"], oids.splice(0, OIDS_PER_PUSH));
    });
  } catch (error) {
    throw explainFailure(error, "sent");
  }
}
