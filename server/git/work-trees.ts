import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { listFolder, readText, unlessAbsent } from "./files.ts";
import { followGitFile, type Layout, readConfig } from "./layout.ts";

export interface WorkTreePlace {
  /** Where its files are, or were. The git directory stands in for a folder that is unknown. */
  readonly folder: string;
  readonly gitDir: string;
  /**
   * `gone` if the folder was deleted or moved, or now belongs to another repository. `unknown` if nothing says
   * where it is: a git directory made with `--separate-git-dir` does not name its work tree.
   */
  readonly state: "present" | "gone" | "unknown";
}

const REBASED_BRANCH = ["rebase-merge/head-name", "rebase-apply/head-name"];

/** A work tree that has `ref` checked out, or is rebasing it; null if none has. */
export function workTreeOn(ref: string, layout: Layout, bare: boolean): WorkTreePlace | null {
  const refIn = (file: string): string | undefined => readText(file)?.replace("ref:", "").trim();
  const holds = (gitDir: string): boolean =>
    ["HEAD", ...REBASED_BRANCH].some((name) => refIn(join(gitDir, name)) === ref);
  if (!bare && holds(layout.commonDir)) return mainWorkTree(layout);
  const worktrees = join(layout.commonDir, "worktrees");
  const linked = existsSync(worktrees) ? listFolder(worktrees).map((name) => join(worktrees, name)) : [];
  const holders = linked.filter(holds).map(linkedWorkTree);
  return holders.find(({ state }) => state === "present") ?? holders[0] ?? null;
}

/** The branch that a rebase or a bisection has left for the moment, as a full name; null if there is none. */
export function interruptedBranch({ gitDir }: Layout): string | null {
  for (const file of REBASED_BRANCH) {
    const ref = readText(join(gitDir, file))?.trim();
    if (ref?.startsWith("refs/heads/")) return ref;
  }
  const start = readText(join(gitDir, "BISECT_START"))?.trim();
  return start && !/^[0-9a-f]{40}$/.test(start) ? `refs/heads/${start}` : null;
}

function mainWorkTree({ commonDir: gitDir, workTree }: Layout): WorkTreePlace {
  const configured = readConfig({ gitDir, commonDir: gitDir }).get("core.worktree");
  if (configured) {
    const folder = resolve(gitDir, configured);
    // Only a submodule's folder must hold a `.git`. Git leaves an empty folder for one that is not checked out.
    if (isSubmodule(gitDir) || existsSync(join(folder, ".git"))) return checkedWorkTree(folder, gitDir);
    return { folder, gitDir, state: existsSync(folder) ? "present" : "gone" };
  }
  if (workTree) return checkedWorkTree(workTree, gitDir);
  if (basename(gitDir) === ".git") return { folder: dirname(gitDir), gitDir, state: "present" };
  return { folder: gitDir, gitDir, state: "unknown" };
}

/** Git keeps a submodule's git directory under `modules/` in that of its project. */
function isSubmodule(gitDir: string): boolean {
  const names = gitDir.split(sep);
  const isGitDir = (depth: number): boolean => existsSync([...names.slice(0, depth), "HEAD"].join(sep));
  return names.some((name, depth) => name === "modules" && isGitDir(depth));
}

function linkedWorkTree(gitDir: string): WorkTreePlace {
  const gitFile = readText(join(gitDir, "gitdir"))?.trim();
  if (!gitFile) return { folder: gitDir, gitDir, state: "gone" };
  return checkedWorkTree(dirname(resolve(gitDir, gitFile)), gitDir);
}

/** A folder is the work tree only as long as its `.git` leads back to the git directory. */
function checkedWorkTree(folder: string, gitDir: string): WorkTreePlace {
  const target = followGitFile(join(folder, ".git"));
  const leadsBack = target !== null && unlessAbsent(() => realpathSync(target)) === gitDir;
  return { folder, gitDir, state: leadsBack ? "present" : "gone" };
}
