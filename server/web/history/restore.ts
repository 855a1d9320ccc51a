import { restoreFile } from "../../wiki/changes/undo.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { findRestore } from "../../wiki/history/find-restore.ts";
import { type Confirmation, runConfirmed, sendConfirmation } from "../editing/confirm.ts";
import { readIntent } from "../editing/intent.ts";
import type { WebRequest } from "../http/request.ts";
import { fileCrumbs } from "../layout/masthead.ts";
import { comparisonModel } from "./comparison.ts";
import { versionDate } from "./revisions.ts";

export async function GET(request: WebRequest): Promise<void> {
  await sendConfirmation(request, await question(request));
}

export function POST(request: WebRequest): Promise<void> {
  return runConfirmed(request, restoreConfirmed, question);
}

async function question(request: WebRequest): Promise<Confirmation> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const old = await request.version(request.required("rev"));
  const { version, path } = await findRestore(wiki, request.path, old, snapshot);
  const change = { before: snapshot.file(path), after: version };
  const comparison = await comparisonModel(request, change, { from: snapshot.id, to: old.id });
  const date = versionDate(old).exact;
  return {
    masthead: { title: `Restore ${fileLabel(path)}?`, crumbs: fileCrumbs(view, path) },
    at: path,
    explanation: `It will again be as it was on ${date}. Every version since then stays in the history.`,
    action: urls.to("restore", request.path, { rev: old.id }),
    verb: "Restore",
    cancelHref: urls.to("history", snapshot.shortAddress(path)),
    comparisons: [{ ...comparison, event: null }],
  };
}

/** Returns the URL of the restored file. */
async function restoreConfirmed(request: WebRequest): Promise<string> {
  const { wiki, urls } = request;
  const intent = await readIntent(request);
  const old = await request.version(request.required("rev"));
  const { version, path } = await findRestore(wiki, request.path, old, intent.base);
  const { results } = await restoreFile(wiki, intent, path, old, version);
  // The file may have been moved since the question was asked.
  const pathNow = results[0]?.path ?? path;
  return urls.file(wiki.tip().shortAddress(pathNow));
}
