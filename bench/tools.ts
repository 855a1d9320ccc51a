import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { listFolder } from "../server/git/files.ts";

export const GIT_ENV = {
  ...process.env,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_LITERAL_PATHSPECS: "1",
  ...Object.fromEntries(
    ["AUTHOR", "COMMITTER"].flatMap((role) => [
      [`GIT_${role}_NAME`, "Bench"],
      [`GIT_${role}_EMAIL`, "bench@example.com"],
    ]),
  ),
};

// Each folder and program is cleaned up by a listener of its own.
process.setMaxListeners(100);
// So that an interrupted run still ends its programs and removes its folders.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

export function git(cwd: string, ...args: string[]): string {
  return execFileSync("git", ["-c", "gc.auto=0", ...args], {
    cwd,
    env: GIT_ENV,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
}

/** A folder that is removed when the process ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "barewiki-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Starts a program that is ended, at the latest, when this one is. */
export function start(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): ChildProcess {
  const child = spawn(program, args, { env: GIT_ENV, ...options, stdio: ["ignore", "pipe", "pipe"] });
  const end = (): void => void child.kill("SIGKILL");
  process.prependListener("exit", end);
  return child.once("exit", () => process.off("exit", end));
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, "exit");
}

/** In milliseconds. */
export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function percentile(values: readonly number[], share: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ??
    Number.NaN
  );
}

/** The median time of `work` over the items, one after another. */
export async function medianOver<T>(items: readonly T[], work: (item: T) => unknown): Promise<number> {
  const times: number[] = [];
  for (const item of items) times.push(await timed(() => work(item)));
  return percentile(times, 0.5);
}

export async function until(condition: () => Promise<boolean>, limitMs = 1_800_000): Promise<void> {
  for (const deadline = performance.now() + limitMs; !(await condition()); await sleep(100)) {
    if (performance.now() > deadline) throw new Error("Waited too long");
  }
}

/** Resident memory in MB, with that of its child processes. Linux only; elsewhere NaN. */
export function memoryOf({ pid }: { pid?: number }): number {
  if (process.platform !== "linux") return Number.NaN;
  const statusOf = (id: string): string => {
    try {
      return readFileSync(`/proc/${id}/status`, "utf8");
    } catch {
      // It has just ended.
      return "";
    }
  };
  const family = listFolder("/proc")
    .filter((id) => Number(id) >= (pid ?? 0))
    .map(statusOf)
    .filter((status) => status.includes(`Pid:\t${pid}\n`));
  return family.reduce((sum, status) => sum + Number(/VmRSS:\s+(\d+)/.exec(status)?.[1] ?? 0) / 1024, 0);
}

/** The same numbers in every run. */
export function seeded(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = seeded(seed);
  return items
    .map((item) => ({ item, order: random(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

export function note(text: string): void {
  console.error(text);
}
