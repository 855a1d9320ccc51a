import type { Commit } from "../../git/commit.ts";
import { changedPath, type FileChange } from "../../git/diff/tree-diff.ts";
import { WikiError } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { currentMailmap } from "../../wiki/history/authors.ts";
import { pathInHistory, versionIn } from "../../wiki/history/follow-moves.ts";
import { lastChange } from "../../wiki/history/history.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type DateModel, dateModel } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import {
  type ComparisonModel,
  comparisonModel,
  layoutTabs,
  readDiffLayout,
  type Tabs,
} from "./comparison.ts";

interface DiffScreen {
  readonly masthead: Masthead;
  /** Set when one change is shown. */
  readonly commit: CommitModel | null;
  /** Set when two chosen versions are compared. */
  readonly span:
    | readonly { readonly when: DateModel; readonly short: string; readonly href: string | null }[]
    | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
}

const TEMPLATE = new Template<DiffScreen>("history/diff");

interface Subject {
  readonly change: FileChange;
  readonly from: Snapshot;
  readonly to: Snapshot;
}

/** The latest change to the file up to `to`. */
async function latestChange({ wiki, path, signal }: WebRequest, to: Snapshot): Promise<Subject | null> {
  const tip = wiki.tip();
  const today = tip.locate(path);
  const known = to.locate(path) ?? (today && (await versionIn(wiki, tip, today.path, to)));
  const named = known?.path ?? (await pathInHistory(wiki, to, path, signal));
  const change = named === null ? null : await lastChange(wiki, to, named, signal);
  if (!change) return null;
  const parents = change.commit.parents.map((id) => wiki.snapshotAt(id));
  const from = parents.find(
    (parent) => change.before && parent.file(change.before.path)?.id === change.before.id,
  );
  return { change, from: from ?? parents[0] ?? wiki.snapshotAt(null), to: wiki.snapshotAt(change.commit) };
}

async function between(
  { wiki, path: address }: WebRequest,
  from: Snapshot,
  to: Snapshot,
): Promise<Subject | null> {
  const known = [wiki.tip(), to, from].find((snapshot) => snapshot.locate(address));
  const path = known?.locate(address)?.path;
  if (!known || !path) return null;
  const [before, after] = [await versionIn(wiki, known, path, from), await versionIn(wiki, known, path, to)];
  return before || after ? { change: { before, after }, from, to } : null;
}

/** From `?from=` up to `until`; without it, one change. */
export async function diffSubject(request: WebRequest, until: Snapshot): Promise<Subject> {
  const from = request.query("from");
  const subject = from
    ? await between(request, await request.version(from), until)
    : await latestChange(request, until);
  if (!subject)
    throw new WikiError(
      "NOT_FOUND",
      `There is no page “${request.path}” in these versions. Choose others from its history.`,
    );
  return subject;
}

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const query = { from: request.query("from"), to: request.query("to"), whole: request.query("whole") };
  const { change, from, to } = await diffSubject(
    request,
    query.to ? await request.version(query.to) : view.snapshot,
  );
  const path = view.snapshot.locate(request.path)?.path ?? changedPath(change);
  const side = (
    { id, commit }: Snapshot,
    file: FileChange["after"],
  ): NonNullable<DiffScreen["span"]>[number] => ({
    when: dateModel((commit as Commit).author.date),
    short: id.slice(0, 7),
    href: file && urls.at(id).file(file.path),
  });
  const title = `Changes to ${fileLabel(path)}`;
  const screen: DiffScreen = {
    masthead: {
      title,
      crumbs: fileCrumbs(view, path),
      actions: [{ label: "History", href: urls.to("history", view.snapshot.shortAddress(path)) }],
    },
    commit: query.from
      ? null
      : commitModel(urls, currentMailmap(request.wiki).mapCommit(to.commit as Commit)),
    span: query.from ? [side(from, change.before), side(to, change.after)] : null,
    tabs: layoutTabs(request, (layout) => urls.to("diff", request.path, { ...query, ...layout })),
    comparison: await comparisonModel(
      request,
      change,
      { from: from.id || null, to: to.id },
      { whole: Boolean(query.whole) },
    ),
  };
  await sendScreen(request, TEMPLATE, screen, {
    view,
    title,
    at: path,
    width: "wide",
    drawn: readDiffLayout(request) === "rendered",
  });
}
