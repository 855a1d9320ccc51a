import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { constants, devNull, setPriority } from "node:os";
import { isSettingsFolderClosed } from "../git/user-config.ts";
import { CodedError, hasCode } from "../support/errors.ts";
import { gitIsAtLeast, gitProblem } from "./git-version.ts";

export class RemoteError extends CodedError<"GIT_MISSING" | "GIT_FAILED" | "BAD_INPUT" | "UNCOMMITTED_WORK"> {
  /** What git wrote to standard error, without credentials. */
  output = "";
}

/** Returns a GIT_FAILED error. `output` is what git wrote to standard error, without credentials. */
export function gitFailed(message: string, output: string): RemoteError {
  const error = new RemoteError("GIT_FAILED", message);
  error.output = output;
  return error;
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
  /** Runs git at a low priority, so that it does not slow the server down. */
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

/** Returns the variables through which git reads these settings. */
function configVariables(settings: GitConfig): Record<string, string> {
  const variables: Record<string, string> = { GIT_CONFIG_COUNT: String(settings.length) };
  for (const [index, [key, value]] of settings.entries()) {
    variables[`GIT_CONFIG_KEY_${index}`] = key;
    variables[`GIT_CONFIG_VALUE_${index}`] = value;
  }
  return variables;
}

function inheritedVariables(): NodeJS.ProcessEnv {
  const isInherited = (name: string): boolean => !name.startsWith("GIT_") || INHERITED.test(name);
  const variables = Object.fromEntries(Object.entries(process.env).filter(([name]) => isInherited(name)));
  // Git would warn “Permission denied” in every command, which reads like a remote's refusal.
  if (isSettingsFolderClosed()) variables.XDG_CONFIG_HOME = devNull;
  return variables;
}

function buildEnvironment({ config = [], env }: GitOptions): NodeJS.ProcessEnv {
  const settings: GitConfig = [
    ["gc.auto", "0"],
    ["maintenance.auto", "false"],
    ["credential.interactive", "false"],
    // What git receives must be on the disk before a branch names it. Git 2.36 replaced the setting for that.
    gitIsAtLeast("2.36") ? ["core.fsync", "objects,reference"] : ["core.fsyncObjectFiles", "true"],
    ...config,
  ];
  return {
    ...inheritedVariables(),
    ...configVariables(settings),
    GIT_ALLOW_PROTOCOL: "https:http:ssh:file",
    GIT_TERMINAL_PROMPT: "0",
    GIT_LITERAL_PATHSPECS: "1",
    SSH_ASKPASS_REQUIRE: "never",
    LC_ALL: "C",
    ...env,
  };
}

function lowerPriority({ pid }: ChildProcessWithoutNullStreams): void {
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
  const location: string[] = [];
  if (gitDir) location.push(`--git-dir=${gitDir}`);
  if (workTree) location.push(`--work-tree=${workTree}`);
  // In a session of its own it has no terminal, so ssh can't ask for anything either.
  const detached = process.platform !== "win32";
  const child = spawn("git", [...location, ...args], {
    cwd: workTree,
    env: buildEnvironment(options),
    detached,
  });
  if (options.inBackground) child.once("spawn", () => lowerPriority(child));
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

function lastLine(text: string): string {
  const lines = text.trim().split(/[\r\n]+/);
  return lines.at(-1) ?? "";
}

function withoutControlCharacters(text: string): string {
  return text.replace(/\p{Cc}/gu, "");
}

/** `status` is git's exit status, or null if it was killed. */
function failureReason(status: number | null, output: string): string {
  if (status === null) return "It took too long, or was stopped";
  const firstError = /^(?:fatal|error): (.*)/m.exec(output)?.[1];
  return withoutControlCharacters(firstError ?? output.trim().split("\n").at(-1) ?? "");
}

/** Runs git to its end, and returns its standard output. Throws GIT_FAILED with the reason that git gave. */
export function runGit(args: readonly string[], options: GitOptions = {}): Promise<string> {
  const child = startGit(args, options);
  const chunks: Buffer[] = [];
  let stderr = "";
  child.stdin.end(options.input);
  child.stdout.on("data", (chunk) => chunks.push(chunk));
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-MAX_OUTPUT);
    const line = lastLine(text);
    if (line.includes("%")) options.onProgress?.(withoutControlCharacters(line.replace(/^remote: /, "")));
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      if (status === 0) return resolve(Buffer.concat(chunks).toString());
      const output = withoutCredentials(stderr);
      reject(gitFailed(`git ${args[0]} failed: ${failureReason(status, output)}`, output));
    });
  });
}
