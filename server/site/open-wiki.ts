import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { findRecord, noSuchWiki, type WikiRecord } from "../accounts/wiki-records.ts";
import { Branch } from "../git/branch.ts";
import { EMPTY_TREE } from "../git/object.ts";
import type { Repository } from "../git/repository.ts";
import { WikiError } from "../wiki/errors.ts";
import { findSubtree, Snapshot } from "../wiki/snapshot.ts";
import { checkOutsideSubmodules } from "../wiki/submodules.ts";
import { Wiki } from "../wiki/wiki.ts";
import { catalogFileName } from "./catalog-names.ts";
import { defaultRecord, ensureWritable, readRecords } from "./data-folder.ts";
import { type Doubt, firstWikiForCommand } from "./first-wiki.ts";
import type { Settings } from "./settings.ts";
import { shareFolders } from "./shared-folders.ts";
import type { SitePaths } from "./site-paths.ts";
import { openRepository, withBranchAndFolder, withSettledBranch } from "./wiki-source.ts";

export interface CommandOptions {
  readonly indexed?: boolean;
  /** Called if the data folder can't say what its first wiki serves. It may throw. */
  readonly onDoubt?: (doubt: Doubt) => void;
}

/** Without `indexed` it has no catalog, and nothing is written to the data folder. */
export function openWiki(
  paths: SitePaths,
  record: WikiRecord,
  settings: Settings,
  { indexed = true } = {},
): Wiki {
  const { name, subdir } = record;
  const repository = openRepository(paths, record);
  try {
    const branch = new Branch(repository, withSettledBranch(repository, record).branch ?? undefined);
    checkExists(branch, subdir);
    const fileName = catalogFileName(paths, name, repository, { ref: branch.ref, subdir });
    const catalogFile = indexed ? join(cacheFolder(paths), fileName) : undefined;
    if (indexed) shareFolders(repository, [paths.data, join(paths.data, "cache")]);
    return new Wiki(repository, {
      fallbackTitle: defaultTitle(record, repository),
      overrides: settingOverrides(record),
      branch: branch.ref,
      subdir,
      readOnly: settings.readOnly,
      limits: { pageBytes: settings.maxPageSize, uploadBytes: settings.maxUploadSize },
      catalogFile,
    });
  } catch (error) {
    repository.objects.close();
    throw error;
  }
}

/** For a command that reads one wiki: the named one, or else the first. It creates no `site.db` where there is none. */
export async function openChosenWiki(
  paths: SitePaths,
  settings: Settings,
  name: string | undefined,
  { indexed, onDoubt }: CommandOptions = {},
): Promise<Wiki> {
  const [first = defaultRecord(paths), ...others] = await readRecords(paths);
  const chosen = name ? findRecord([first, ...others], name) : first;
  if (!chosen) throw noSuchWiki(name ?? "");
  if (chosen !== first) {
    return openWiki(paths, withBranchAndFolder(chosen, paths.asked ?? {}), settings, { indexed });
  }

  const { record, doubt } = firstWikiForCommand(paths, first, settings);
  if (doubt) onDoubt?.(doubt);
  return openWiki(paths, record, settings, { indexed });
}

/** Returns the settings that an admin has made, which override those of the wiki's own `.barewiki.yml`. */
function settingOverrides({ title, home }: WikiRecord): { title?: string; home?: string } {
  const overrides: { title?: string; home?: string } = {};
  if (title) overrides.title = title;
  if (home) overrides.home = home;
  return overrides;
}

/** Returns the title of a wiki that sets none. */
export function defaultTitle(record: WikiRecord, { layout: { commonDir } }: Repository): string {
  if (record.defaultTitle !== null) return record.defaultTitle;
  if (record.repo === "main.git") return "Barewiki";
  if (record.name !== "main") return record.name;
  const folder = basename(commonDir) === ".git" ? dirname(commonDir) : commonDir;
  return basename(folder).replace(/\.git$/, "");
}

/** Returns `cache/` in the data folder. If we may not write there, it returns a folder that is removed on exit. */
function cacheFolder({ data }: SitePaths): string {
  if (ensureWritable(join(data, "cache"))) return join(data, "cache");
  const temporary = mkdtempSync(join(tmpdir(), "barewiki-cache-"));
  process.once("exit", () => rmSync(temporary, { recursive: true, force: true }));
  return temporary;
}

/** Throws for a branch or folder that is missing. A mistyped one would otherwise look like a wiki that has lost its pages. */
function checkExists(branch: Branch, subdir: string): void {
  const { refs, objects } = branch.repository;
  const tip = branch.tip();
  const others = tip ? [] : refs.list("refs/heads/").map(({ name }) => name.slice("refs/heads/".length));
  if (others.length > 0) {
    const isHead = refs.follow("HEAD").name === branch.ref;
    const subject = isHead ? "HEAD names the missing branch" : "There is no branch";
    throw new WikiError(
      "NOT_FOUND",
      `${subject} “${branch.name}”. Name one of these with --branch: ${others.slice(0, 10).join(", ")}.`,
    );
  }
  if (tip && subdir && findSubtree(objects, tip.tree, subdir) === EMPTY_TREE) {
    checkOutsideSubmodules(new Snapshot(objects, tip, ""), subdir);
    throw new WikiError(
      "NOT_FOUND",
      `The branch “${branch.name}” has no folder “${subdir}”. Name another with --subdir, or all of it with "--subdir .".`,
    );
  }
}
