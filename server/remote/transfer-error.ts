import { stripVTControlCharacters } from "node:util";
import { splitCredentials } from "./credentials.ts";
import { RemoteError } from "./git-program.ts";

const MAX_QUOTED = 1000;
const SHORTEST_TOKEN = 16;
const REJECTED = /\[remote rejected\].*?\((.*)\)\s*$/m;
/** What git says when two pushes arrive at the same moment. Trying again helps. */
const LOCKED = /cannot lock ref|failed to lock/;
const DENIED = /Authentication failed|could not read Username|Permission denied \(|error: 40[13]|^ERROR: /m;
/** Over SSH, a host that turns us away before git starts has no "remote:" put before its words. */
const FROM_HOST = /^(remote|ERROR|GitLab|Gitea):/;
const PROGRESS = /\d% \(\d+\/\d+\)|: \d+, done|^remote: Total \d/;
const PLAIN_WORDS: [RegExp, string][] = [
  [REJECTED, "The host refused the push."],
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

/** A fetch or a push that failed. Its message is the summary, followed by the reason that git gave. */
export class TransferError extends RemoteError {
  /**
   * What went wrong in plain words, and what the host said about it. It has no credentials, and no more of the URL
   * than the host quoted.
   */
  readonly summary: string;
  /** True if the host was reached and said no, so that waiting will not help. */
  readonly isRefusal: boolean;

  constructor(cause: RemoteError, url: string) {
    const output = withoutSecret(cause.output, url);
    const plain = PLAIN_WORDS.find(([pattern]) => pattern.test(cause.output))?.[1];
    const quoted = hostMessage(output);
    let summary = plain ?? "The exchange with the remote failed.";
    if (quoted) summary += ` It says: “${quoted}”`;
    // Asking for the remote's branches is only the first step of fetching.
    const detail = withoutSecret(cause.message, url).replace("git ls-remote", "git fetch");
    super("GIT_FAILED", `${summary} (${detail})`);
    this.output = output;
    this.summary = summary;
    const isRejected = REJECTED.test(cause.output) && !LOCKED.test(cause.output);
    this.isRefusal = isRejected || DENIED.test(cause.output);
  }
}

/** A host may quote the token that it was given. A short user name is no token, and may be any common word. */
function withoutSecret(text: string, url: string): string {
  const { username = "", password = "" } = splitCredentials(url).credentials ?? {};
  let safe = password ? text.replaceAll(password, "***") : text;
  if (username.length >= SHORTEST_TOKEN) safe = safe.replaceAll(username, "***");
  return safe;
}

/** What the host and its hooks printed, or else the reason that it gave for a rejection. */
function hostMessage(output: string): string {
  const lines = stripVTControlCharacters(output)
    .split(/[\r\n]+/)
    .filter((line) => FROM_HOST.test(line) && !PROGRESS.test(line))
    .map((line) => line.replace(/^remote:/, ""));
  const words = lines.join(" ").trim() || (REJECTED.exec(output)?.[1] ?? "");
  const line = words.replace(/[\s\p{Cc}]+/gu, " ");
  return line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED).toWellFormed()}…` : line;
}
