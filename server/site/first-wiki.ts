// Only the first wiki takes its source from the command line and the settings too. This is where they meet its record.
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { CodedError, hasCode } from "../support/errors.ts";
import { findIndexedPart, listIndexes } from "./catalog-names.ts";
import type { Choice, SitePaths } from "./site-paths.ts";
import { readRepository, settleBranch, withChoice, withNamedRepository } from "./wiki-source.ts";

export interface Finding {
  readonly record: WikiRecord;
  /**
   * Null if the record can be trusted. `no-trace`: version 0.1 may have served less than the whole repository, but
   * nothing suggests it. `in-doubt`: it did serve something else than the record says, and we can't tell what.
   */
  readonly doubt: "no-trace" | "in-doubt" | null;
}

const isMade = ({ branch, subdir }: Choice): boolean => branch !== undefined || subdir !== undefined;

/** Completes a record of version 0.1 from the name of its index. */
export function recall(paths: SitePaths, record: WikiRecord): Finding {
  if (record.knowledge === "recorded") return { record, doubt: null };
  if (record.knowledge === "in-doubt") return { record, doubt: "in-doubt" };
  const [index, ...others] = listIndexes(paths, record.name);
  const recalled = index && others.length === 0 ? recallFromIndex(paths, record, index) : null;
  if (recalled) return { record: { ...recalled, knowledge: "recorded" }, doubt: null };
  if (record.branch !== null || record.subdir !== "") return { record, doubt: null };
  return { record, doubt: index ? "in-doubt" : "no-trace" };
}

function recallFromIndex(paths: SitePaths, record: WikiRecord, index: string): WikiRecord | null {
  try {
    return readRepository(paths, record, (repository) => {
      const part = findIndexedPart(paths, record.name, repository, index);
      if (!part) return null;
      const subdir = record.subdir || part.subdir;
      if (record.branch !== null || part.ref === "HEAD") return { ...record, subdir };
      const branchFromHead = part.ref === repository.refs.follow("HEAD").name;
      return { ...record, subdir, branch: part.ref.replace("refs/heads/", ""), branchFromHead };
    });
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/** What a server that starts with these settings serves, and is to record. */
export function firstWikiToServe(paths: SitePaths, stored: WikiRecord, settings: Choice): WikiRecord {
  if (stored.knowledge === "in-doubt" && !isMade(settings)) {
    throw new CodedError(
      "NOT_RECORDED",
      `${paths.data} is a backup of a data folder that had not recorded its branch and folder. Start it once with the --branch and --subdir of that server, or with "--subdir ." for the whole repository.`,
    );
  }
  const { record } = recall(paths, withNamedRepository(paths, stored));
  return { ...settleBranch(paths, withChoice(record, settings)), knowledge: "recorded" };
}

/**
 * What any other command acts on. A server has recorded the outcome of its flags and settings, so the settings only
 * fill in what the record leaves open. `paths.asked` goes before both, for this run.
 */
export function firstWikiForCommand(paths: SitePaths, stored: WikiRecord, settings: Choice): Finding {
  const { record, doubt } = recall(paths, withNamedRepository(paths, stored));
  const isRecorded = record.knowledge === "recorded";
  const hasBranch = isRecorded && record.branch !== null;
  const hasSubdir = isRecorded && record.subdir !== "";
  const filled = withChoice(record, {
    branch: hasBranch || settings.branch === "HEAD" ? undefined : settings.branch,
    subdir: hasSubdir ? undefined : settings.subdir,
  });
  return { record: withChoice(filled, paths.asked ?? {}), doubt: isMade(settings) ? null : doubt };
}
