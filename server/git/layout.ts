import { existsSync, realpathSync, statSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { hasCode } from "../support/errors.ts";
import { Config } from "./config.ts";
import { GitError } from "./errors.ts";
import { listFolder, makeFolderSynced, readText, syncFolder, unlessAbsent, writeSynced } from "./files.ts";

/** Where the parts of a repository are. The two differ only in a linked work tree. */
export interface Layout {
  /** Holds `HEAD`. */
  readonly gitDir: string;
  /** Holds objects, refs and `config`. */
  readonly commonDir: string;
  /** The main work tree, if the repository was opened through it or was told of it. It may be gone. */
  readonly workTree?: string;
}

const HARMLESS_EXTENSIONS = [
  "noop",
  "noop-v1",
  "preciousobjects",
  "partialclone",
  "worktreeconfig",
  "relativeworktrees",
];
const NEW_CONFIG = "[core]\n\trepositoryformatversion = 0\n\tbare = true\n\tlogAllRefUpdates = true\n";

/**
 * `path` is a bare repository, a work tree or a git directory. Parent folders are not searched.
 * `knownWorkTree` says where the main work tree is, for a git directory that is kept apart from it.
 */
export function findLayout(path: string, knownWorkTree?: string): Layout {
  const folder = resolve(path);
  for (const candidate of [join(folder, ".git"), folder]) {
    const gitDir = followGitFile(candidate);
    if (!gitDir || !existsSync(join(gitDir, "HEAD"))) continue;
    const commonDir = resolve(gitDir, readText(join(gitDir, "commondir"))?.trim() ?? ".");
    if (!existsSync(join(commonDir, "objects"))) continue;
    const throughWorkTree = candidate !== folder && gitDir === commonDir;
    return {
      gitDir: realpathSync(gitDir),
      commonDir: realpathSync(commonDir),
      workTree: throughWorkTree ? folder : knownWorkTree,
    };
  }
  throw new GitError("NOT_A_REPOSITORY", whyNoRepository(folder));
}

function whyNoRepository(folder: string): string {
  try {
    for (const path of [join(folder, "HEAD"), join(folder, ".git", "HEAD")]) {
      unlessAbsent(() => statSync(path));
    }
  } catch (error) {
    if (hasCode(error, "EACCES")) {
      return `This user may not read ${folder}. Give it access, or run the command as that folder's owner.`;
    }
  }
  return existsSync(folder)
    ? `${folder} is not a git repository. Name the top folder of one, or run "git init" there and commit.`
    : `${folder} does not exist. Name the folder of a git repository.`;
}

/** The git directory that `path` is, or that it names in a `gitdir:` line. Null if it is neither. */
export function followGitFile(path: string): string | null {
  if (!existsSync(path)) return null;
  const stats = statSync(path);
  if (stats.isDirectory()) return path;
  const target = stats.size < 8192 ? /^gitdir: (.+)/.exec(readText(path) ?? "")?.[1] : undefined;
  return target ? resolve(dirname(path), target.trim()) : null;
}

export function readConfig({ gitDir, commonDir }: Layout): Config {
  return Config.read([join(commonDir, "config"), join(gitDir, "config.worktree")], gitDir);
}

/** Throws UNSUPPORTED_REPOSITORY for a format that we would misread or damage. */
export function checkFormat({ commonDir }: Layout, config: Config): void {
  const refuse = (what: string, remedy: string): never => {
    throw new GitError(
      "UNSUPPORTED_REPOSITORY",
      `${commonDir} uses ${what}, which is not supported. ${remedy}.`,
    );
  };
  const version = config.get("core.repositoryformatversion") ?? "0";
  if (version !== "0" && version !== "1") refuse(`repository format ${version}`, "Use a plain clone of it");
  for (const [key, value] of config.entries) {
    const extension = /^extensions\.(.+)/.exec(key)?.[1];
    if (!extension || HARMLESS_EXTENSIONS.includes(extension)) continue;
    if (extension === "objectformat") {
      if (value === "sha1") continue;
      refuse(
        "SHA-256 object ids",
        'Copy it to a SHA-1 repository with "git fast-export" and "git fast-import"',
      );
    } else if (extension === "refstorage") {
      if (value === "files") continue;
      refuse("reftable", 'Run "git refs migrate --ref-format=files" in it');
    } else if (version === "1") {
      refuse(`the extension "${extension}"`, "Use a plain clone of it");
    }
  }
}

export function isBare({ commonDir }: Layout, config: Config): boolean {
  return config.getBoolean("core.bare") ?? basename(commonDir) !== ".git";
}

/** Makes a bare repository. Format version 0 means SHA-1 and refs in files, whatever git's defaults become. */
export async function createLayout(path: string, head: string): Promise<void> {
  const folder = resolve(path);
  if (listFolder(folder).length > 0) {
    throw new GitError("ALREADY_EXISTS", `${folder} is not empty. Name a new or empty folder.`);
  }
  await makeFolderSynced(folder);
  for (const part of ["objects/info", "objects/pack", "refs/heads", "refs/tags"]) {
    await mkdir(join(folder, part), { recursive: true });
  }
  await writeSynced(join(folder, "config"), NEW_CONFIG);
  await writeSynced(join(folder, "HEAD"), `ref: ${head}\n`);
  for (const part of ["objects", "refs", "."]) await syncFolder(join(folder, part));
}
