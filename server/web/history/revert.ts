import { revertCommit } from "../../wiki/changes/undo.ts";
import { type Confirmation, runConfirmed, sendConfirmation } from "../editing/confirm.ts";
import { readIntent } from "../editing/intent.ts";
import type { WebRequest } from "../http/request.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { commitModel, plural } from "../layout/parts.ts";
import { compareFiles, FILES_PER_PAGE, readCommitInUrl } from "./commit-files.ts";

export async function GET(request: WebRequest): Promise<void> {
  await sendConfirmation(request, await question(request));
}

export function POST(request: WebRequest): Promise<void> {
  return runConfirmed(request, revertConfirmed, question);
}

async function question(request: WebRequest): Promise<Confirmation> {
  const view = request.current();
  const { commit, changes } = await readCommitInUrl(request);
  const { subject, author, href } = commitModel(view.urls, commit);
  const files = plural(changes.length, "file");
  const shown =
    changes.length > FILES_PER_PAGE ? `The first ${FILES_PER_PAGE} are shown below` : "It is shown below";
  return {
    masthead: { title: "Revert this change?", crumbs: [...folderCrumbs(view, ""), { label: subject, href }] },
    explanation: `This undoes what ${author} did to ${files}, and keeps all that was changed since. ${shown}.`,
    action: view.urls.to("revert", commit.id),
    verb: "Revert",
    cancelHref: href,
    comparisons: await compareFiles(request, commit, changes.slice(0, FILES_PER_PAGE)),
  };
}

/** Returns the URL of the new commit, or of the recent changes if there was nothing left to undo. */
async function revertConfirmed(request: WebRequest): Promise<string> {
  const { wiki, urls } = request;
  const intent = await readIntent(request);
  const reverted = await wiki.at(request.param("id"));
  const { commit } = await revertCommit(wiki, intent, reverted);
  return commit ? urls.to("commit", commit) : urls.to("changes");
}
