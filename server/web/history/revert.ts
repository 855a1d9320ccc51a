import { revertCommit } from "../../wiki/changes/undo.ts";
import { type Confirmation, runConfirmed, sendConfirmation } from "../editing/confirm.ts";
import { readIntent } from "../editing/intent.ts";
import type { WebRequest } from "../http/request.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { commitModel, plural } from "../layout/parts.ts";
import { commitInUrl, compareFiles, FILES_PER_PAGE } from "./commit.ts";

async function question(request: WebRequest): Promise<Confirmation> {
  const view = request.current();
  const { commit, changes } = await commitInUrl(request);
  const { subject, author, href } = commitModel(view.urls, commit);
  const shown =
    changes.length > FILES_PER_PAGE ? `The first ${FILES_PER_PAGE} are shown below` : "It is shown below";
  return {
    masthead: { title: "Revert this change?", crumbs: [...folderCrumbs(view, ""), { label: subject, href }] },
    explanation: `This undoes what ${author} did to ${plural(changes.length, "file")}, and keeps all that was changed since. ${shown}.`,
    action: view.urls.to("revert", commit.id),
    verb: "Revert",
    cancelHref: href,
    comparisons: await compareFiles(request, commit, changes.slice(0, FILES_PER_PAGE)),
  };
}

export async function GET(request: WebRequest): Promise<void> {
  await sendConfirmation(request, await question(request));
}

export function POST(request: WebRequest): Promise<void> {
  const { wiki, urls } = request;
  const action = async (): Promise<string> => {
    const { commit } = await revertCommit(
      wiki,
      await readIntent(request),
      await wiki.at(request.param("id")),
    );
    return commit ? urls.to("commit", commit) : urls.to("changes");
  };
  return runConfirmed(request, action, question);
}
