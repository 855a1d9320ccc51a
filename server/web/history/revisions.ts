import { changedPath, type FileChange } from "../../git/diff/tree-diff.ts";
import { isRename } from "../../git/history/commit-changes.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import { lineCounts } from "../../wiki/history/compare.ts";
import type { Revision } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { type CommitModel, type Counts, commitModel, type Link } from "../layout/parts.ts";

/** One row of a file's history. */
export interface RevisionModel {
  readonly commit: CommitModel;
  readonly event: string | null;
  readonly counts: Counts;
  readonly diffHref: string;
  readonly actions: readonly Link[];
}

/** What happened to a file, unless it was simply edited. */
export function describeChange(change: FileChange): string | null {
  if (isRename(change)) return `Moved from ${withoutPageExtension(change.before.path)}`;
  return change.before ? (change.after ? null : "Deleted") : "Created";
}

/** `path` is the file's name today, which is where a version would be restored to. */
export async function revisionModels(
  request: WebRequest,
  path: string,
  revisions: readonly Revision[],
): Promise<RevisionModel[]> {
  const { wiki, urls } = request;
  const tip = wiki.tip();
  const [current, address] = [tip.file(path), tip.shortAddress(path)];
  const models: RevisionModel[] = [];
  for (const revision of revisions) {
    const { commit, after } = revision;
    const restorable = request.may.write && after && after.id !== current?.id;
    const left = !current && isRename(revision) && revision.before.path === path;
    models.push({
      commit: commitModel(urls, commit),
      event: left ? `Moved to ${withoutPageExtension(changedPath(revision))}` : describeChange(revision),
      counts: await lineCounts(wiki, revision),
      diffHref: urls.to("diff", changedPath(revision), { to: commit.id }),
      actions: [
        ...(after ? [{ label: "View", href: urls.at(commit.id).file(after.path) }] : []),
        ...(restorable ? [{ label: "Restore", href: urls.to("restore", address, { rev: commit.id }) }] : []),
      ],
    });
  }
  return models;
}
