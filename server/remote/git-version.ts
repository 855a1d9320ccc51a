import { spawnSync } from "node:child_process";
import { hasCode } from "../support/errors.ts";

/** Older versions ignore `GIT_CONFIG_COUNT` without a word, and with it every guard that we set. */
const OLDEST = "2.31";

/** Such as "2.39.5". Null if there is no git, and undefined until it has been asked. */
let installed: string | null | undefined;

function installedVersion(): string | null {
  if (installed !== undefined) return installed;
  const { stdout, error } = spawnSync("git", ["--version"], { encoding: "utf8", timeout: 10_000 });
  // If the machine is too busy to run git now, nothing is remembered, and the next call tries again.
  if (hasCode(error, "ETIMEDOUT", "EAGAIN", "EMFILE", "ENOMEM")) return null;
  installed = /^git version (\d+(?:\.\d+)+)/m.exec(stdout ?? "")?.[1] ?? null;
  return installed;
}

/** True if git is installed, in the version `wanted` (such as "2.36") or a later one. */
export function gitIsAtLeast(wanted: string): boolean {
  const [major = 0, minor = 0] = installedVersion()?.split(".").map(Number) ?? [];
  const [wantedMajor = 0, wantedMinor = 0] = wanted.split(".").map(Number);
  return major === wantedMajor ? minor >= wantedMinor : major > wantedMajor;
}

/** Why the git program can't be used, and the remedy. Null if it can. */
export function gitProblem(): string | null {
  const version = installedVersion();
  if (version === null) {
    return `This needs the git program, which is not installed on the server. Install git ${OLDEST} or newer, then restart.`;
  }
  if (gitIsAtLeast(OLDEST)) return null;
  return `This needs the git program in version ${OLDEST} or newer, and the server has ${version}. Upgrade git, then restart.`;
}
