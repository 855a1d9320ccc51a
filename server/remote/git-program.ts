import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { constants, devNull, setPriority } from "node:os";
import { isSettingsFolderClosed } from "../git/user-config.ts";
import { CodedError, hasCode } from "../support/errors.ts";
import { gitIsAtLeast, gitProblem } from "./git-version.ts";

export class RemoteError extends CodedError<"GIT_MISSING" | "GIT_FAILED" | "BAD_INPUT" | "UNCOMMITTED_WORK"> {
  /** What git wrote to standard error, without credentials. */
  output = "";
}

export type GitConfig = readonly (readonly [key: string, value: string])[];

export interface GitOptions {
  readonly gitDir?: string;
  readonly workTree?: string;
  /** Passed in the environment, where other users can't read it. */
  readonly config?: GitConfig;
  readonly env?: Readonly<Record<string, string>>;
  /** What `runGit` writes to git's standard input. */
  readonly input?: string;
  /** Gives way to the server, where the two want the same core. */
  readonly inBackground?: boolean;
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
  /** Called with each line of git's progress. */
  readonly onProgress?: (line: string) => void;
}

/** Of git's own variables, only those that say how to reach a host are inherited. */
const INHERITED = /^GIT_(SSH|SSL_|PROXY_|ASKPASS$|EXEC_PATH$|CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)$)/;
const DEFAULT_TIMEOUT_MS = 10 * 60_000;
const MAX_OUTPUT = 16_384;

/** True if git is installed, and new enough. */
export function hasGit(): boolean {
  return gitProblem() === null;
}

export function requireGit(): void {
  const problem = gitProblem();
  if (problem) throw new RemoteError("GIT_MISSING", problem);
}

export function withoutCredentials(text: string): string {
  return text.replace(/\b(https?:\/\/)[^\s/]*@/gi, "$1").replace(/(:\/\/[^\s/:@]*):[^\s/]*@/g, "$1@");
}

function environmentOf({ config = [], env }: GitOptions): NodeJS.ProcessEnv {
  const settings: GitConfig = [
    ["gc.auto", "0"],
    ["maintenance.auto", "false"],
    ["credential.interactive", "false"],
    // What git receives must be on the disk before a branch names it. Git 2.36 replaced the setting for that.
    gitIsAtLeast("2.36") ? ["core.fsync", "objects,reference"] : ["core.fsyncObjectFiles", "true"],
    ...config,
  ];
  return {
    ...Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_") || INHERITED.test(name)),
    ),
    ...Object.fromEntries(
      settings.flatMap(([key, value], n) => [
        [`GIT_CONFIG_KEY_${n}`, key],
        [`GIT_CONFIG_VALUE_${n}`, value],
      ]),
    ),
    // Git would warn “Permission denied” in every command, which reads like a remote's refusal.
    ...(isSettingsFolderClosed() && { XDG_CONFIG_HOME: devNull }),
    GIT_CONFIG_COUNT: String(settings.length),
    GIT_ALLOW_PROTOCOL: "https:http:ssh:file",
    GIT_TERMINAL_PROMPT: "0",
    GIT_LITERAL_PATHSPECS: "1",
    SSH_ASKPASS_REQUIRE: "never",
    LC_ALL: "C",
    ...env,
  };
}

function giveWay({ pid }: ChildProcessWithoutNullStreams): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_LOW);
  } catch {
    // It has already ended.
  }
}

/** Starts git with no shell and no prompt. At the time-out or the signal it is ended, with all that it started. */
export function startGit(args: readonly string[], options: GitOptions = {}): ChildProcessWithoutNullStreams {
  requireGit();
  const { gitDir, workTree, signal, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const place = [
    ...(gitDir ? [`--git-dir=${gitDir}`] : []),
    ...(workTree ? [`--work-tree=${workTree}`] : []),
  ];
  // In a session of its own it has no terminal, so ssh can't ask for anything either.
  const detached = process.platform !== "win32";
  const child = spawn("git", [...place, ...args], { cwd: workTree, env: environmentOf(options), detached });
  if (options.inBackground) child.once("spawn", () => giveWay(child));
  const end = (): void => {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid);
    } catch (error) {
      if (!hasCode(error, "ESRCH", "EPERM")) throw error;
    }
  };
  const timer = setTimeout(end, timeoutMs);
  signal?.addEventListener("abort", end);
  if (signal?.aborted) end();
  // Git may stop reading at any time; its exit status says whether that was a failure.
  child.stdin.on("error", () => {});
  return child.once("close", () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
  });
}

/** Answers standard output. Throws GIT_FAILED, with git's own last word. */
export function runGit(args: readonly string[], options: GitOptions = {}): Promise<string> {
  const child = startGit(args, options);
  const chunks: Buffer[] = [];
  let output = "";
  child.stdin.end(options.input);
  child.stdout.on("data", (chunk) => chunks.push(chunk));
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    output = (output + text).slice(-MAX_OUTPUT);
    const line =
      text
        .trim()
        .split(/[\r\n]+/)
        .at(-1) ?? "";
    if (line.includes("%")) options.onProgress?.(line.replace(/^remote: /, "").replace(/\p{Cc}/gu, ""));
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      if (status === 0) return resolve(Buffer.concat(chunks).toString());
      const safe = withoutCredentials(output);
      const reason =
        status === null
          ? "It took too long, or was stopped"
          : (/^(?:fatal|error): (.*)/m.exec(safe)?.[1] ?? safe.trim().split("\n").at(-1));
      reject(
        Object.assign(
          new RemoteError("GIT_FAILED", `git ${args[0]} failed: ${reason?.replace(/\p{Cc}/gu, "")}`),
          { output: safe },
        ),
      );
    });
  });
}
