import type { Commit } from "../../git/commit.ts";
import { withoutRenameTrailers } from "../../git/diff/rename-trailers.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { noSuchVersion } from "../../wiki/errors.ts";
import { currentMailmap } from "../../wiki/history/authors.ts";
import { changesIn } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type CommitModel, commitModel, type Pager, plural } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import {
  type ComparisonModel,
  comparisonModel,
  layoutTabs,
  readDiffLayout,
  type Tabs,
} from "./comparison.ts";

interface CommitScreen {
  readonly masthead: Masthead;
  readonly commit: CommitModel;
  /** The message after its first line. */
  readonly body: string;
  readonly scope: string;
  readonly tabs: Tabs;
  readonly comparisons: readonly ComparisonModel[];
  readonly pager: Pager;
}

const TEMPLATE = new Template<CommitScreen>("history/commit");

export const FILES_PER_PAGE = 20;

/** The commit in the URL. One that changed nothing in a wiki that is only a folder of its repository is not the wiki's. */
export async function commitInUrl(request: WebRequest): Promise<{ commit: Commit; changes: FileChange[] }> {
  const snapshot = await request.version(request.param("id"));
  const changes = await changesIn(request.wiki, snapshot);
  if (!snapshot.commit || (request.wiki.subdir && changes.length === 0)) {
    throw noSuchVersion(request.param("id"));
  }
  return { commit: currentMailmap(request.wiki).mapCommit(snapshot.commit), changes };
}

export async function compareFiles(
  request: WebRequest,
  commit: Commit,
  changes: readonly FileChange[],
): Promise<ComparisonModel[]> {
  const between = { from: commit.parents[0] ?? null, to: commit.id };
  const options = changes.length > 1 ? { maxRows: 500 } : {};
  const models: ComparisonModel[] = [];
  for (const change of changes) models.push(await comparisonModel(request, change, between, options));
  return models;
}

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const { commit, changes } = await commitInUrl(request);
  const page = request.pageNumber;
  const model = commitModel(urls, commit);
  const revert =
    request.may.write && changes.length > 0 ? [{ label: "Revert", href: urls.to("revert", commit.id) }] : [];
  const screen: CommitScreen = {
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
    tabs: layoutTabs(request, (layout) =>
      urls.to("commit", commit.id, { ...layout, page: page > 1 ? page : null }),
    ),
    comparisons: await compareFiles(
      request,
      commit,
      changes.slice((page - 1) * FILES_PER_PAGE, page * FILES_PER_PAGE),
    ),
    pager: buildPager(page, changes.length > page * FILES_PER_PAGE, (number) =>
      urls.to("commit", commit.id, { view: request.query("view"), page: number }),
    ),
  };
  await sendScreen(request, TEMPLATE, screen, {
    view,
    title: model.subject,
    width: "wide",
    drawn: readDiffLayout(request) === "rendered",
  });
}
