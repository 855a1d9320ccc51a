import { gitProblem } from "../../remote/git-version.ts";
import type { Visit } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { frameOf } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { checkOfferedOverGit } from "./smart-http.ts";

export interface CloneScreen {
  readonly masthead: Masthead;
  /** Why the server's git program can't be used; null if it can. */
  readonly problem: string | null;
  readonly command: string;
  readonly tokenHref: string | null;
  readonly mayPush: boolean;
}

export async function showClone(visit: Visit): Promise<void> {
  const view = visit.current();
  const { wiki, urls } = view;
  checkOfferedOverGit(wiki);
  const url = new URL(
    urls.to("gitRefs", visit.wikiName).replace(/\/info\/refs$/, ""),
    visit.origin || "http://localhost",
  );
  url.username = visit.viewer.user?.name ?? "";
  const isDefault = wiki.repository.refs.follow("HEAD").name === wiki.branch.ref;
  const branch = isDefault ? "" : `--branch '${wiki.branch.name.replaceAll("'", "'\\''")}' `;
  await sendScreen(visit, "clone", await frameOf(visit, view, "Clone with git"), {
    masthead: { title: "Clone with git", crumbs: folderCrumbs(view, "") },
    problem: gitProblem(),
    command: `git clone ${branch}${url}`,
    tokenHref: visit.viewer.user ? urls.to("account") : null,
    mayPush: visit.canWrite,
  });
}
