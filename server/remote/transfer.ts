import { isAbsolute } from "node:path";
import type { ObjectId } from "../git/object.ts";
import { splitCredentials, withCredentials } from "./credentials.ts";
import { type GitConfig, type GitOptions, RemoteError, runGit } from "./git-program.ts";
import { TransferError } from "./transfer-error.ts";

export const REMOTE_NAME = "barewiki-transfer";
const NETWORK: GitConfig = [
  ["http.lowSpeedLimit", "1"],
  ["http.lowSpeedTime", "60"],
];
/** What a fetch says if the remote's branch is gone, or if another process has moved or locked the local ref. */
const BRANCH_GONE_OR_MOVED =
  /couldn't find remote ref|cannot lock ref .*(but expected|already exists)|\.lock': File exists/;

/** True for what is reached over a network, as opposed to a path on this machine. */
export function isNetworkUrl(url: string): boolean {
  return /^(https?|ssh):\/\/[^-\s]/i.test(url) || /^(\w[\w.-]*@)?\w[\w.-]+:(?![/:]{1}[/:]|:)\S/.test(url);
}

export function checkUrl(url: string): void {
  // Throws for a password that git could not be given.
  splitCredentials(url);
  if (!/\p{Cc}/u.test(url) && (isNetworkUrl(url) || url.startsWith("file://") || isAbsolute(url))) return;
  throw new RemoteError(
    "BAD_INPUT",
    "A git URL starts with https://, http://, ssh://, file:// or user@host:, or is an absolute path.",
  );
}

/** Runs git with `url` as the remote `REMOTE_NAME`, and puts what went wrong in plain words. */
async function transfer(args: string[], url: string, options: GitOptions): Promise<string> {
  checkUrl(url);
  try {
    return await withCredentials(url, options, (address, signedIn) => {
      const config: GitConfig = [
        ...NETWORK,
        ...(signedIn.config ?? []),
        [`remote.${REMOTE_NAME}.url`, address],
      ];
      return runGit(args, { ...signedIn, config });
    });
  } catch (error) {
    if (!(error instanceof RemoteError)) throw error;
    throw error.code === "GIT_FAILED" ? new TransferError(error, url) : error;
  }
}

function outputMatches(error: unknown, pattern: RegExp): boolean {
  return error instanceof RemoteError && pattern.test(error.output);
}

/** The tip of each of the remote's branches, by name. */
export async function listBranches(url: string, options: GitOptions): Promise<Map<string, ObjectId>> {
  const listing = await transfer(["ls-remote", "--heads", "--", REMOTE_NAME], url, options);
  const lines = [...listing.matchAll(/^([0-9a-f]{40})\trefs\/heads\/(.+)$/gm)];
  return new Map(lines.map(([, id = "", name = ""]) => [name, id]));
}

/** The branch that the remote's HEAD names. Null if it has none, or that branch does not exist yet. */
export async function defaultBranch(url: string, options: GitOptions): Promise<string | null> {
  const advertised = await transfer(["ls-remote", "--symref", "--", REMOTE_NAME, "HEAD"], url, options);
  return /^ref: refs\/heads\/(\S+)\tHEAD/m.exec(advertised)?.[1] ?? null;
}

/** Fetches a branch into the local ref `into`. That stays as it is if the branch is gone, or another process moves it. */
export async function fetchBranch(
  url: string,
  branch: string,
  into: string,
  options: GitOptions,
): Promise<void> {
  const flags = ["--quiet", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules"];
  try {
    await transfer(["fetch", ...flags, "--", REMOTE_NAME, `+refs/heads/${branch}:${into}`], url, options);
  } catch (error) {
    if (!outputMatches(error, BRANCH_GONE_OR_MOVED)) throw error;
  }
}

/**
 * Moves the remote's branch, if it is still at `from`; null means that it must not exist. False if it has changed, so
 * that it must be fetched first. The caller sees to it that `to` descends from `from`.
 */
export async function pushCommit(
  url: string,
  branch: string,
  { from, to }: { from: ObjectId | null; to: ObjectId },
  options: GitOptions,
): Promise<boolean> {
  const ref = `refs/heads/${branch}`;
  // A plain push would also go through if the host had just been set back, and would bring back what was removed.
  const flags = ["--no-verify", "--no-follow-tags", `--force-with-lease=${ref}:${from ?? ""}`];
  try {
    await transfer(["push", ...flags, "--", REMOTE_NAME, `${to}:${ref}`], url, options);
    return true;
  } catch (error) {
    if (outputMatches(error, /\(stale info\)/)) return false;
    if (!outputMatches(error, /rejected\]/)) throw error;
    // Hosts have many ways to say that another push got in first, so we look where the branch is now.
    const tip = (await listBranches(url, options)).get(branch) ?? null;
    if (tip !== from) return false;
    throw error;
  }
}

/**
 * Copies the refs that `refspecs` name, with their history, into the empty repository `options.gitDir`. Returns the
 * branch that the source's HEAD names.
 */
export async function copyRepository(
  url: string,
  refspecs: readonly string[],
  options: GitOptions,
): Promise<string | null> {
  const head = await defaultBranch(url, options);
  const flags = ["--progress", "--update-head-ok", "--update-shallow", "--no-tags", "--no-write-fetch-head"];
  await transfer(["fetch", ...flags, "--", REMOTE_NAME, ...refspecs], url, {
    timeoutMs: 6 * 3_600_000,
    ...options,
  });
  return head;
}
