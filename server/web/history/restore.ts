import type { Commit } from "../../git/commit.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { restoreFile } from "../../wiki/changes/undo.ts";
import { WikiError } from "../../wiki/errors.ts";
import { labelOf } from "../../wiki/file-names.ts";
import { movedTo, pathInHistory, versionIn } from "../../wiki/history/follow-moves.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { act, type Confirmation, sendConfirmation } from "../editing/confirm.ts";
import type { Visit } from "../http/request.ts";
import { fileCrumbs } from "../layout/masthead.ts";
import { momentOf } from "../layout/parts.ts";
import { comparisonModel } from "./comparison.ts";

/** The version to restore, and the path in `now` that it goes to: a page that has been moved keeps its new name. */
async function subjectOf(
  visit: Visit,
  now: Snapshot,
): Promise<{ old: Snapshot; version: PathEntry; path: string }> {
  const { wiki, path: address } = visit;
  const old = await visit.version(visit.required("rev"));
  const named =
    now.locate(address)?.path ??
    old.locate(address)?.path ??
    (await pathInHistory(wiki, now, address)) ??
    address;
  const version = await versionIn(wiki, now, named, old);
  if (!version)
    throw new WikiError(
      "NOT_FOUND",
      `That version of the wiki has no “${address}”. Choose another from its history.`,
    );
  const current = now.file(named) ?? (await movedTo(wiki, now, named));
  return { old, version, path: current?.path ?? named };
}

async function question(visit: Visit): Promise<Confirmation> {
  const view = visit.current();
  const { snapshot, urls } = view;
  const { old, version, path } = await subjectOf(visit, snapshot);
  const change = { before: snapshot.file(path), after: version };
  const comparison = await comparisonModel(visit, change, { from: snapshot.id, to: old.id });
  return {
    masthead: { title: `Restore ${labelOf(path)}?`, crumbs: fileCrumbs(view, path) },
    at: path,
    explanation: `It will again be as it was on ${momentOf((old.commit as Commit).author.date).exact}. Every version since then stays in the history.`,
    action: urls.to("restore", visit.path, { rev: old.id }),
    verb: "Restore",
    cancelHref: urls.to("history", snapshot.addressOf(path)),
    comparisons: [{ ...comparison, event: null }],
  };
}

export async function confirmRestore(visit: Visit): Promise<void> {
  await sendConfirmation(visit, await question(visit));
}

export function restore(visit: Visit): Promise<void> {
  const action = async (): Promise<string> => {
    const intent = await visit.intent();
    const { old, version, path } = await subjectOf(visit, intent.base);
    const { results } = await restoreFile(visit.wiki, intent, path, old, version);
    return visit.urls.file(visit.wiki.tip().addressOf(results[0]?.path ?? path));
  };
  return act(visit, action, () => question(visit));
}
