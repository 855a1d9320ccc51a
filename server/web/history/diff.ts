import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { summarizeChange } from "../../wiki/history/commit.ts";
import { type FileDiff, findDiff } from "../../wiki/history/find-diff.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { Urls } from "../http/urls.ts";
import { fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type DateModel, type Tabs } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type ComparisonModel, comparisonModel, layoutTabs, readDiffLayout } from "./comparison.ts";
import { versionDate } from "./revisions.ts";

interface VersionModel {
  readonly when: DateModel;
  /** The start of the commit's id. */
  readonly short: string;
  /** Null if the file is not in this version. */
  readonly href: string | null;
}

interface DiffScreen {
  readonly masthead: Masthead;
  /** Set when one change is shown. */
  readonly commit: CommitModel | null;
  /** Set when two chosen versions are compared. */
  readonly span: readonly [from: VersionModel, to: VersionModel] | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
}

const TEMPLATE = new Template<DiffScreen>("history/diff");

/** Compares `?from=` with `?to=`, which is the tip by default. Without `from`, it shows the latest change up to `to`. */
export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const query = { from: request.query("from"), to: request.query("to"), whole: request.query("whole") };
  const to = query.to ? await request.version(query.to) : snapshot;
  const from = query.from ? await request.version(query.from) : null;
  const diff = await findDiff(wiki, { address: request.path, from, to, signal: request.signal });

  const path = snapshot.locate(request.path)?.path ?? summarizeChange(diff.change).path;
  const title = `Changes to ${fileLabel(path)}`;
  const between = { from: diff.from.id || null, to: diff.to.id };
  const screen: DiffScreen = {
    masthead: {
      title,
      crumbs: fileCrumbs(view, path),
      actions: [{ label: "History", href: urls.to("history", snapshot.shortAddress(path)) }],
    },
    commit: diff.commit ? commitModel(urls, diff.commit) : null,
    span: diff.commit ? null : spanModel(urls, diff),
    tabs: layoutTabs(request, (layout) => urls.to("diff", request.path, { ...query, ...layout })),
    comparison: await comparisonModel(request, diff.change, between, { whole: Boolean(query.whole) }),
  };
  const drawn = readDiffLayout(request) === "rendered";
  await sendScreen(request, TEMPLATE, screen, { view, title, at: path, width: "wide", drawn });
}

function spanModel(urls: Urls, { change, from, to }: FileDiff): DiffScreen["span"] {
  return [versionModel(urls, from, change.before), versionModel(urls, to, change.after)];
}

function versionModel(urls: Urls, snapshot: Snapshot, file: FileVersion | null): VersionModel {
  return {
    when: versionDate(snapshot),
    short: snapshot.id.slice(0, 7),
    href: file ? urls.at(snapshot.id).file(file.path) : null,
  };
}
