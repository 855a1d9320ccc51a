import type { Commit } from "../../git/commit.ts";
import { withoutRenameTrailers } from "../../git/diff/rename-trailers.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { noSuchVersion } from "../../wiki/errors.ts";
import { currentMailmap } from "../../wiki/history/authors.ts";
import { changesIn } from "../../wiki/history/history.ts";
import type { Visit } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { frameOf } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type Pager, pagerOf, plural } from "../layout/parts.ts";
import { type ComparisonModel, comparisonModel, layoutOf, layoutTabs, type Tabs } from "./comparison.ts";

export interface CommitScreen {
  readonly masthead: Masthead;
  readonly commit: CommitModel;
  /** The message after its first line. */
  readonly body: string;
  readonly scope: string;
  readonly tabs: Tabs;
  readonly comparisons: readonly ComparisonModel[];
  readonly pager: Pager;
}

export const FILES_PER_PAGE = 20;

/** The commit in the URL. One that changed nothing in a wiki that is only a folder of its repository is not the wiki's. */
export async function commitInUrl(visit: Visit): Promise<{ commit: Commit; changes: FileChange[] }> {
  const snapshot = await visit.version(visit.param("id"));
  const changes = await changesIn(visit.wiki, snapshot);
  if (!snapshot.commit || (visit.wiki.subdir && changes.length === 0)) {
    throw noSuchVersion(visit.param("id"));
  }
  return { commit: currentMailmap(visit.wiki).mapCommit(snapshot.commit), changes };
}

export async function comparisonsOf(
  visit: Visit,
  commit: Commit,
  changes: readonly FileChange[],
): Promise<ComparisonModel[]> {
  const between = { from: commit.parents[0] ?? null, to: commit.id };
  const options = changes.length > 1 ? { maxRows: 500 } : {};
  const models: ComparisonModel[] = [];
  for (const change of changes) models.push(await comparisonModel(visit, change, between, options));
  return models;
}

export async function showCommit(visit: Visit): Promise<void> {
  const view = visit.current();
  const { urls } = view;
  const { commit, changes } = await commitInUrl(visit);
  const page = visit.pageNumber;
  const model = commitModel(urls, commit);
  const revert =
    visit.canWrite && changes.length > 0 ? [{ label: "Revert", href: urls.to("revert", commit.id) }] : [];
  await sendScreen(
    visit,
    "commit",
    await frameOf(visit, view, model.subject, { width: "wide", drawn: layoutOf(visit) === "rendered" }),
    {
      masthead: {
        title: model.subject,
        crumbs: [...folderCrumbs(view, ""), { label: "Recent changes", href: urls.to("changes") }],
        actions: [{ label: "Browse this version", href: urls.at(commit.id).home() }, ...revert],
      },
      commit: model,
      body: withoutRenameTrailers(commit.message)
        .replace(/^.*\n*/, "")
        .slice(0, 20_000),
      scope: `${plural(changes.length, "file")} ${commit.parents.length > 1 ? "brought in by this merge" : "changed"}`,
      tabs: layoutTabs(visit, (layout) =>
        urls.to("commit", commit.id, { ...layout, page: page > 1 ? page : null }),
      ),
      comparisons: await comparisonsOf(
        visit,
        commit,
        changes.slice((page - 1) * FILES_PER_PAGE, page * FILES_PER_PAGE),
      ),
      pager: pagerOf(page, changes.length > page * FILES_PER_PAGE, (number) =>
        urls.to("commit", commit.id, { view: visit.query("view"), page: number }),
      ),
    },
  );
}
