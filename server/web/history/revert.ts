import { revertCommit } from "../../wiki/changes/undo.ts";
import { act, type Confirmation, sendConfirmation } from "../editing/confirm.ts";
import type { Visit } from "../http/request.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { commitModel, plural } from "../layout/parts.ts";
import { commitInUrl, comparisonsOf, FILES_PER_PAGE } from "./commit.ts";

async function question(visit: Visit): Promise<Confirmation> {
  const view = visit.current();
  const { commit, changes } = await commitInUrl(visit);
  const { subject, author, href } = commitModel(view.urls, commit);
  const shown =
    changes.length > FILES_PER_PAGE ? `The first ${FILES_PER_PAGE} are shown below` : "It is shown below";
  return {
    masthead: { title: "Revert this change?", crumbs: [...folderCrumbs(view, ""), { label: subject, href }] },
    explanation: `This undoes what ${author} did to ${plural(changes.length, "file")}, and keeps all that was changed since. ${shown}.`,
    action: view.urls.to("revert", commit.id),
    verb: "Revert",
    cancelHref: href,
    comparisons: await comparisonsOf(visit, commit, changes.slice(0, FILES_PER_PAGE)),
  };
}

export async function confirmRevert(visit: Visit): Promise<void> {
  await sendConfirmation(visit, await question(visit));
}

export function revert(visit: Visit): Promise<void> {
  const { wiki, urls } = visit;
  const action = async (): Promise<string> => {
    const { commit } = await revertCommit(wiki, await visit.intent(), await wiki.at(visit.param("id")));
    return commit ? urls.to("commit", commit) : urls.to("changes");
  };
  return act(visit, action, () => question(visit));
}
