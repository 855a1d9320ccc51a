import type { Commit } from "../../git/commit.ts";
import { type FileChange, pathOf } from "../../git/diff/tree-diff.ts";
import { WikiError } from "../../wiki/errors.ts";
import { labelOf } from "../../wiki/file-names.ts";
import { currentMailmap } from "../../wiki/history/authors.ts";
import { pathInHistory, versionIn } from "../../wiki/history/follow-moves.ts";
import { lastChange } from "../../wiki/history/history.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Visit } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { frameOf } from "../layout/frame.ts";
import { fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type Moment, momentOf } from "../layout/parts.ts";
import { type ComparisonModel, comparisonModel, layoutOf, layoutTabs, type Tabs } from "./comparison.ts";

export interface DiffScreen {
  readonly masthead: Masthead;
  /** Set when one change is shown. */
  readonly commit: CommitModel | null;
  /** Set when two chosen versions are compared. */
  readonly span:
    | readonly { readonly when: Moment; readonly short: string; readonly href: string | null }[]
    | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
}

interface Subject {
  readonly change: FileChange;
  readonly from: Snapshot;
  readonly to: Snapshot;
}

/** The latest change to the file up to `to`. */
async function latestChange({ wiki, path, signal }: Visit, to: Snapshot): Promise<Subject | null> {
  const tip = wiki.tip();
  const today = tip.locate(path);
  const known = to.locate(path) ?? (today && (await versionIn(wiki, tip, today.path, to)));
  const named = known?.path ?? (await pathInHistory(wiki, to, path, signal));
  const change = named === null ? null : await lastChange(wiki, to, named, signal);
  if (!change) return null;
  const parents = change.commit.parents.map((id) => wiki.snapshotOf(id));
  const from = parents.find(
    (parent) => change.before && parent.file(change.before.path)?.id === change.before.id,
  );
  return { change, from: from ?? parents[0] ?? wiki.snapshotOf(null), to: wiki.snapshotOf(change.commit) };
}

async function between(
  { wiki, path: address }: Visit,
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
export async function diffSubject(visit: Visit, until: Snapshot): Promise<Subject> {
  const from = visit.query("from");
  const subject = from
    ? await between(visit, await visit.version(from), until)
    : await latestChange(visit, until);
  if (!subject)
    throw new WikiError(
      "NOT_FOUND",
      `There is no page “${visit.path}” in these versions. Choose others from its history.`,
    );
  return subject;
}

export async function showDiff(visit: Visit): Promise<void> {
  const view = visit.current();
  const { urls } = view;
  const query = { from: visit.query("from"), to: visit.query("to"), whole: visit.query("whole") };
  const { change, from, to } = await diffSubject(
    visit,
    query.to ? await visit.version(query.to) : view.snapshot,
  );
  const path = view.snapshot.locate(visit.path)?.path ?? pathOf(change);
  const side = (
    { id, commit }: Snapshot,
    file: FileChange["after"],
  ): NonNullable<DiffScreen["span"]>[number] => ({
    when: momentOf((commit as Commit).author.date),
    short: id.slice(0, 7),
    href: file && urls.at(id).file(file.path),
  });
  const title = `Changes to ${labelOf(path)}`;
  await sendScreen(
    visit,
    "diff",
    await frameOf(visit, view, title, { at: path, width: "wide", drawn: layoutOf(visit) === "rendered" }),
    {
      masthead: {
        title,
        crumbs: fileCrumbs(view, path),
        actions: [{ label: "History", href: urls.to("history", view.snapshot.addressOf(path)) }],
      },
      commit: query.from
        ? null
        : commitModel(urls, currentMailmap(visit.wiki).mapCommit(to.commit as Commit)),
      span: query.from ? [side(from, change.before), side(to, change.after)] : null,
      tabs: layoutTabs(visit, (layout) => urls.to("diff", visit.path, { ...query, ...layout })),
      comparison: await comparisonModel(
        visit,
        change,
        { from: from.id || null, to: to.id },
        { whole: Boolean(query.whole) },
      ),
    },
  );
}
