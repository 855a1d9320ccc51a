import { changedPath, type FileChange } from "../../git/diff/tree-diff.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import { lineCounts } from "../../wiki/history/compare.ts";
import { type Changeset, recentChanges, takeSlice } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import {
  buildPager,
  type CommitModel,
  type Counts,
  commitModel,
  type Link,
  type Pager,
  plural,
} from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { describeChange } from "./revisions.ts";

interface FileModel extends Link {
  readonly event: string | null;
  readonly counts: Counts;
}

interface ChangesetModel {
  readonly commit: CommitModel;
  readonly files: readonly FileModel[];
  readonly others: string | null;
}

interface ChangesScreen {
  readonly masthead: Masthead;
  readonly filter: {
    readonly author: string;
    readonly folder: string;
    readonly action: string;
    readonly rev: string | null;
  };
  readonly changesets: readonly ChangesetModel[];
  readonly pager: Pager;
}

const TEMPLATE = new Template<ChangesScreen>("history/changes");

const PER_PAGE = 30;
const FILES_SHOWN = 4;

async function fileModel({ wiki, snapshot, urls }: WebView, change: FileChange): Promise<FileModel> {
  const path = changedPath(change);
  const href = urls.file(snapshot.shortAddress(path));
  return {
    label: withoutPageExtension(path),
    href,
    event: describeChange(change),
    counts: await lineCounts(wiki, change),
  };
}

async function changesetModel(view: WebView, { commit, changes, total }: Changeset): Promise<ChangesetModel> {
  return {
    commit: commitModel(view.urls, commit),
    files: await Promise.all(changes.map((change) => fileModel(view, change))),
    others: total > FILES_SHOWN ? `and ${plural(total - FILES_SHOWN, "more file")}` : null,
  };
}

export function changeFilter(request: WebRequest): { author: string; folder: string } {
  return {
    author: request.query("author")?.trim() ?? "",
    folder:
      request
        .query("folder")
        ?.trim()
        .replace(/^\/+|\/+$/g, "") ?? "",
  };
}

export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const page = request.pageNumber;
  const filter = changeFilter(request);
  const { items, more } = await takeSlice(
    recentChanges(view.wiki, view.snapshot, { ...filter, files: FILES_SHOWN, signal: request.signal }),
    (page - 1) * PER_PAGE,
    PER_PAGE,
  );
  const changesets: ChangesetModel[] = [];
  for (const item of items) changesets.push(await changesetModel(view, item));
  const screen: ChangesScreen = {
    masthead: {
      title: "Recent changes",
      crumbs: folderCrumbs(view, ""),
      actions: [{ label: "Feed", href: view.urls.to("changesFeed", "", filter) }],
    },
    filter: { ...filter, action: request.urls.to("changes"), rev: view.urls.rev },
    changesets,
    pager: buildPager(page, more, (number) => view.urls.to("changes", "", { ...filter, page: number }), [
      "Newer",
      "Older",
    ]),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: "Recent changes", width: "wide" });
}
