import type { Commit } from "../../git/commit.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { restoreFile } from "../../wiki/changes/undo.ts";
import { WikiError } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { movedTo, pathInHistory, versionIn } from "../../wiki/history/follow-moves.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { type Confirmation, runConfirmed, sendConfirmation } from "../editing/confirm.ts";
import { readIntent } from "../editing/intent.ts";
import type { WebRequest } from "../http/request.ts";
import { fileCrumbs } from "../layout/masthead.ts";
import { dateModel } from "../layout/parts.ts";
import { comparisonModel } from "./comparison.ts";

/** The version to restore, and the path in `now` that it goes to: a page that has been moved keeps its new name. */
async function subjectOf(
  request: WebRequest,
  now: Snapshot,
): Promise<{ old: Snapshot; version: PathEntry; path: string }> {
  const { wiki, path: address } = request;
  const old = await request.version(request.required("rev"));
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

async function question(request: WebRequest): Promise<Confirmation> {
  const view = request.current();
  const { snapshot, urls } = view;
  const { old, version, path } = await subjectOf(request, snapshot);
  const change = { before: snapshot.file(path), after: version };
  const comparison = await comparisonModel(request, change, { from: snapshot.id, to: old.id });
  return {
    masthead: { title: `Restore ${fileLabel(path)}?`, crumbs: fileCrumbs(view, path) },
    at: path,
    explanation: `It will again be as it was on ${dateModel((old.commit as Commit).author.date).exact}. Every version since then stays in the history.`,
    action: urls.to("restore", request.path, { rev: old.id }),
    verb: "Restore",
    cancelHref: urls.to("history", snapshot.shortAddress(path)),
    comparisons: [{ ...comparison, event: null }],
  };
}

export async function GET(request: WebRequest): Promise<void> {
  await sendConfirmation(request, await question(request));
}

export function POST(request: WebRequest): Promise<void> {
  const action = async (): Promise<string> => {
    const intent = await readIntent(request);
    const { old, version, path } = await subjectOf(request, intent.base);
    const { results } = await restoreFile(request.wiki, intent, path, old, version);
    return request.urls.file(request.wiki.tip().shortAddress(results[0]?.path ?? path));
  };
  return runConfirmed(request, action, question);
}
