import { type FileChange, pathOf } from "../../git/diff/tree-diff.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import { lineCounts } from "../../wiki/history/compare.ts";
import { type Changeset, recentChanges, sliceOf } from "../../wiki/history/history.ts";
import type { Visit, WebView } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { frameOf } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import {
  type CommitModel,
  type Counts,
  commitModel,
  type Link,
  type Pager,
  pagerOf,
  plural,
} from "../layout/parts.ts";
import { eventOf } from "./revisions.ts";

interface FileModel extends Link {
  readonly event: string | null;
  readonly counts: Counts;
}

interface ChangesetModel {
  readonly commit: CommitModel;
  readonly files: readonly FileModel[];
  readonly others: string | null;
}

export interface ChangesScreen {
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

const PER_PAGE = 30;
const FILES_SHOWN = 4;

async function fileModel({ wiki, snapshot, urls }: WebView, change: FileChange): Promise<FileModel> {
  const path = pathOf(change);
  const href = urls.file(snapshot.addressOf(path));
  return {
    label: withoutPageExtension(path),
    href,
    event: eventOf(change),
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

export function changeFilter(visit: Visit): { author: string; folder: string } {
  return {
    author: visit.query("author")?.trim() ?? "",
    folder:
      visit
        .query("folder")
        ?.trim()
        .replace(/^\/+|\/+$/g, "") ?? "",
  };
}

export async function showChanges(visit: Visit): Promise<void> {
  const view = await visit.view();
  const page = visit.pageNumber;
  const filter = changeFilter(visit);
  const { items, more } = await sliceOf(
    recentChanges(view.wiki, view.snapshot, { ...filter, files: FILES_SHOWN, signal: visit.signal }),
    (page - 1) * PER_PAGE,
    PER_PAGE,
  );
  const changesets: ChangesetModel[] = [];
  for (const item of items) changesets.push(await changesetModel(view, item));
  await sendScreen(visit, "changes", await frameOf(visit, view, "Recent changes", { width: "wide" }), {
    masthead: {
      title: "Recent changes",
      crumbs: folderCrumbs(view, ""),
      actions: [{ label: "Feed", href: view.urls.to("changesFeed", "", filter) }],
    },
    filter: { ...filter, action: visit.urls.to("changes"), rev: view.urls.rev },
    changesets,
    pager: pagerOf(page, more, (number) => view.urls.to("changes", "", { ...filter, page: number }), [
      "Newer",
      "Older",
    ]),
  });
}
