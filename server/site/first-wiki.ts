// The repository, branch and folder of the first wiki can be given by flags and settings, as well as by its record in
// the site database. This file decides between them. Every other wiki has only its record.
import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { Repository } from "../git/repository.ts";
import { CodedError, hasCode } from "../support/errors.ts";
import { findServedPart, listCatalogFiles } from "./catalog-names.ts";
import type { BranchAndFolder, SitePaths } from "./site-paths.ts";
import { readRepository, settleBranch, withBranchAndFolder, withNamedRepository } from "./wiki-source.ts";

/**
 * Why the record of a first wiki from version 0.1 can't be trusted.
 *
 * - `no-trace`: the server may have served less than the whole repository, but nothing suggests it.
 * - `in-doubt`: it did serve something else than the record says, and we can't tell what.
 */
export type Doubt = "no-trace" | "in-doubt";

export interface FirstWiki {
  readonly record: WikiRecord;
  /** Null if the record can be trusted. */
  readonly doubt: Doubt | null;
}

function namesBranchOrFolder({ branch, subdir }: BranchAndFolder): boolean {
  return branch !== undefined || subdir !== undefined;
}

/** Fills in the branch and folder of a record from version 0.1, if the file name of its catalog gives them away. */
export function completeOldRecord(paths: SitePaths, record: WikiRecord): FirstWiki {
  if (record.knowledge === "recorded") return { record, doubt: null };
  if (record.knowledge === "in-doubt") return { record, doubt: "in-doubt" };

  const [catalog, ...otherCatalogs] = listCatalogFiles(paths, record.name);
  if (catalog && otherCatalogs.length === 0) {
    const completed = completeFromCatalogName(paths, record, catalog);
    if (completed) return { record: { ...completed, knowledge: "recorded" }, doubt: null };
  }
  if (record.branch !== null || record.subdir !== "") return { record, doubt: null };
  return { record, doubt: catalog ? "in-doubt" : "no-trace" };
}

function completeFromCatalogName(paths: SitePaths, record: WikiRecord, catalog: string): WikiRecord | null {
  const complete = (repository: Repository): WikiRecord | null => {
    const part = findServedPart(paths, record.name, repository, catalog);
    if (!part) return null;
    const subdir = record.subdir || part.subdir;
    if (record.branch !== null || part.ref === "HEAD") return { ...record, subdir };
    const branchFromHead = part.ref === repository.refs.follow("HEAD").name;
    return { ...record, subdir, branch: part.ref.replace("refs/heads/", ""), branchFromHead };
  };
  try {
    return readRepository(paths, record, complete);
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/** Returns what a server that starts with these settings serves. The settings override the record. */
export function firstWikiToServe(
  paths: SitePaths,
  stored: WikiRecord,
  settings: BranchAndFolder,
): WikiRecord {
  if (stored.knowledge === "in-doubt" && !namesBranchOrFolder(settings)) {
    throw new CodedError(
      "NOT_RECORDED",
      `${paths.data} is a backup of a data folder that had not recorded its branch and folder. Start it once with the --branch and --subdir of that server, or with "--subdir ." for the whole repository.`,
    );
  }
  const { record } = completeOldRecord(paths, withNamedRepository(paths, stored));
  return { ...settleBranch(paths, withBranchAndFolder(record, settings)), knowledge: "recorded" };
}

/**
 * Returns what any command but `serve` acts on. The record holds what a server really served, so here the settings
 * only fill in what it leaves open. The command's own flags, in `paths.asked`, override both.
 */
export function firstWikiForCommand(
  paths: SitePaths,
  stored: WikiRecord,
  settings: BranchAndFolder,
): FirstWiki {
  const { record, doubt } = completeOldRecord(paths, withNamedRepository(paths, stored));
  const isRecorded = record.knowledge === "recorded";
  const hasBranch = isRecorded && record.branch !== null;
  const hasSubdir = isRecorded && record.subdir !== "";
  const filled = withBranchAndFolder(record, {
    branch: hasBranch || settings.branch === "HEAD" ? undefined : settings.branch,
    subdir: hasSubdir ? undefined : settings.subdir,
  });
  return {
    record: withBranchAndFolder(filled, paths.asked ?? {}),
    doubt: namesBranchOrFolder(settings) ? null : doubt,
  };
}
