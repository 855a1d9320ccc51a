import { createHash } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { hasCode } from "../../support/errors.ts";

/** Where /proc is missing or closed to us, the process id alone has to do. */
function fromProc(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** The start time tells a process from a later one that was given the same id. */
function readStatus(pid: number): { zombie: boolean; started: string } {
  const stat = fromProc(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { zombie: fields[0] === "Z", started: fields[19] ?? "" };
}

/** The machine and container within which process ids mean what they mean to us. */
const PID_NAMESPACE = createHash("sha1")
  .update(hostname() + fromProc(() => readlinkSync("/proc/self/ns/pid")))
  .digest("hex")
  .slice(0, 12);

/** Names this process, in characters that are safe in a file name. */
export const THIS_PROCESS = `${PID_NAMESPACE}-${process.pid}-${readStatus(process.pid).started}`;

/** `identity` starts with some process's `THIS_PROCESS`. Returns "unknown" for one on another machine or container. */
export function processState(identity: string): "alive" | "dead" | "unknown" {
  const [namespace, id, started] = identity.split("-");
  const pid = Number(id);
  if (namespace !== PID_NAMESPACE || !(pid > 0)) return "unknown";
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (hasCode(error, "ESRCH")) return "dead";
  }
  const now = readStatus(pid);
  const isIdReused = now.started && started && now.started !== started;
  return now.zombie || isIdReused ? "dead" : "alive";
}
