import { type CommitDetails, readMessage } from "../../wiki/history/commit.ts";
import { pageRange } from "../../wiki/slice.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import {
  buildPager,
  type CommitModel,
  commitModel,
  type Link,
  type Pager,
  plural,
  type Tabs,
} from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { compareFiles, FILES_PER_PAGE, readCommitInUrl } from "./commit-files.ts";
import { type ComparisonModel, layoutTabs, readDiffLayout } from "./comparison.ts";

interface CommitScreen {
  readonly masthead: Masthead;
  readonly commit: CommitModel;
  /** The message after its first line. */
  readonly body: string;
  /** As in "3 files changed". */
  readonly scope: string;
  readonly tabs: Tabs;
  readonly comparisons: readonly ComparisonModel[];
  readonly pager: Pager;
}

const TEMPLATE = new Template<CommitScreen>("history/commit");

const MAX_BODY_LENGTH = 20_000;

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const details = await readCommitInUrl(request);
  const { commit, changes } = details;
  const page = request.pageNumber;
  const { from, count } = pageRange(page, FILES_PER_PAGE);

  const model = commitModel(urls, commit);
  const title = model.subject;
  const pageInUrl = page > 1 ? page : null;
  const pageHref = (number: number | null): string =>
    urls.to("commit", commit.id, { view: request.query("view"), page: number });
  const screen: CommitScreen = {
    masthead: {
      title,
      crumbs: [...folderCrumbs(view, ""), { label: "Recent changes", href: urls.to("changes") }],
      actions: commitActions(request, details),
    },
    commit: model,
    body: readMessage(commit).body.slice(0, MAX_BODY_LENGTH),
    scope: describeScope(details),
    tabs: layoutTabs(request, (layout) => urls.to("commit", commit.id, { ...layout, page: pageInUrl })),
    comparisons: await compareFiles(request, commit, changes.slice(from, from + count)),
    pager: buildPager(page, changes.length > from + count, pageHref),
  };
  const drawn = readDiffLayout(request) === "rendered";
  await sendScreen(request, TEMPLATE, screen, { view, title, width: "wide", drawn });
}

function commitActions({ may, urls }: WebRequest, { commit, changes }: CommitDetails): Link[] {
  const actions = [{ label: "Browse this version", href: urls.at(commit.id).home() }];
  if (may.write && changes.length > 0) actions.push({ label: "Revert", href: urls.to("revert", commit.id) });
  return actions;
}

function describeScope({ commit, changes }: CommitDetails): string {
  const files = plural(changes.length, "file");
  return commit.parents.length > 1 ? `${files} brought in by this merge` : `${files} changed`;
}
