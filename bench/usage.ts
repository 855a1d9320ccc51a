// What a process uses, read from /proc. Where there is no /proc, as on macOS, each figure is NaN.
import type { ChildProcess } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

const HAS_PROC = process.platform === "linux";
/** Linux reports processor time in hundredths of a second. */
const TICK_MS = 10;

function readStatus(pid: string): string {
  try {
    return readFileSync(`/proc/${pid}/status`, "utf8");
  } catch {
    // The process has just ended.
    return "";
  }
}

/** Returns the resident memory of a process and its children, in MB. */
export function memoryUsed({ pid = 0 }: ChildProcess): number {
  if (!HAS_PROC) return Number.NaN;
  // A child starts later, so it has a higher id.
  const candidates = readdirSync("/proc").filter((id) => Number(id) >= pid);
  let kilobytes = 0;
  for (const status of candidates.map(readStatus)) {
    // This matches both "Pid:", for the process itself, and "PPid:", for a child.
    if (status.includes(`Pid:\t${pid}\n`)) kilobytes += Number(/VmRSS:\s+(\d+)/.exec(status)?.[1] ?? 0);
  }
  return kilobytes / 1024;
}

/** Returns the processor time that all threads of a process have used so far, in milliseconds. */
export function cpuTimeUsed({ pid }: ChildProcess): number {
  if (!HAS_PROC) return Number.NaN;
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  // The program's name is in brackets and may hold spaces, so count the fields after it.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const userTicks = Number(fields[11]);
  const systemTicks = Number(fields[12]);
  return (userTicks + systemTicks) * TICK_MS;
}

export function countOpenFiles({ pid }: ChildProcess): number {
  return HAS_PROC ? readdirSync(`/proc/${pid}/fd`).length : Number.NaN;
}
