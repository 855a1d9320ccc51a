import { isAbsolute } from "node:path";
import type { ObjectId } from "../git/object.ts";
import { splitCredentials, withCredentials } from "./credentials.ts";
import { type GitConfig, type GitOptions, RemoteError, runGit } from "./git-program.ts";

export const REMOTE_NAME = "barewiki-transfer";
const NETWORK: GitConfig = [
  ["http.lowSpeedLimit", "1"],
  ["http.lowSpeedTime", "60"],
];
const PLAIN_WORDS: [RegExp, string][] = [
  [
    /could not read Username/,
    "The remote asks for a password. Put a token in the URL. If it has one, the repository has moved to another host: give its new address.",
  ],
  [/Could not resolve host/i, "The remote's host name can't be found. Check the URL and the network."],
  [
    /Host key verification failed/,
    "The server does not know the remote's SSH key. Connect to it once as the user who runs the wiki.",
  ],
  [
    /Authentication failed|could not read Password|Permission denied|error: 40[13]/i,
    "The remote refused our credentials. Check the token in the URL, or the SSH key.",
  ],
  [
    /not found|does not appear to be a git repository|does not exist/i,
    "There is no repository at that address, or we may not see it. Check the URL.",
  ],
  [
    /Failed to connect|Connection (refused|reset|timed out)|Empty reply|error: 5\d\d|too slow|hung up/i,
    "The remote can't be reached. Check the URL and the network.",
  ],
  [
    /certificate/i,
    "The remote's TLS certificate is not trusted. Renew it, or have the server trust whoever issued it.",
  ],
];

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
export async function transfer(args: string[], url: string, options: GitOptions): Promise<string> {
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
    const words = PLAIN_WORDS.find(([pattern]) => pattern.test(error.output))?.[1];
    throw words ? Object.assign(error, { message: `${words} (${error.message})` }) : error;
  }
}

const says = (error: unknown, pattern: RegExp): boolean =>
  error instanceof RemoteError && pattern.test(error.output);

/** Fetches a branch into the local ref `into`. False if the remote has no such branch. */
export async function fetchBranch(
  url: string,
  branch: string,
  into: string,
  options: GitOptions,
): Promise<boolean> {
  try {
    await transfer(
      [
        "fetch",
        "--quiet",
        "--no-tags",
        "--no-write-fetch-head",
        "--no-recurse-submodules",
        "--",
        REMOTE_NAME,
        `+refs/heads/${branch}:${into}`,
      ],
      url,
      options,
    );
    return true;
  } catch (error) {
    if (says(error, /couldn't find remote ref/)) return false;
    throw error;
  }
}

/** Never by force. False if the remote has moved on, so that it must be fetched first. */
export async function pushCommit(
  url: string,
  commit: ObjectId,
  branch: string,
  options: GitOptions,
): Promise<boolean> {
  try {
    await transfer(
      ["push", "--no-verify", "--no-follow-tags", "--", REMOTE_NAME, `${commit}:refs/heads/${branch}`],
      url,
      options,
    );
    return true;
  } catch (error) {
    if (
      says(error, /\(fetch first\)|non-fast-forward|cannot lock ref|failed to update ref|incorrect old value/)
    )
      return false;
    throw error;
  }
}

/** Copies the refs that `refspecs` name, with their history, into the empty repository `gitDir`. Answers the branch that the source's HEAD names. */
export async function copyRepository(
  url: string,
  refspecs: readonly string[],
  options: GitOptions,
): Promise<string | null> {
  const advertised = await transfer(["ls-remote", "--symref", "--", REMOTE_NAME, "HEAD"], url, options);
  const flags = ["--progress", "--update-head-ok", "--update-shallow", "--no-tags", "--no-write-fetch-head"];
  await transfer(["fetch", ...flags, "--", REMOTE_NAME, ...refspecs], url, {
    timeoutMs: 6 * 3_600_000,
    ...options,
  });
  return /^ref: refs\/heads\/(\S+)\tHEAD/m.exec(advertised)?.[1] ?? null;
}
