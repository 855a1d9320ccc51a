import { gitProblem } from "../../remote/git-version.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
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

export async function showClone(request: WebRequest): Promise<void> {
  const view = request.current();
  const { wiki, urls } = view;
  checkOfferedOverGit(wiki);
  const url = new URL(
    urls.to("gitRefs", request.wikiName).replace(/\/info\/refs$/, ""),
    request.origin || "http://localhost",
  );
  url.username = request.actor.user?.name ?? "";
  const isDefault = wiki.repository.refs.follow("HEAD").name === wiki.branch.ref;
  const branch = isDefault ? "" : `--branch '${wiki.branch.name.replaceAll("'", "'\\''")}' `;
  await sendScreen(request, "clone", await buildFrame(request, view, "Clone with git"), {
    masthead: { title: "Clone with git", crumbs: folderCrumbs(view, "") },
    problem: gitProblem(),
    command: `git clone ${branch}${url}`,
    tokenHref: request.actor.user ? urls.to("account") : null,
    mayPush: request.canWrite,
  });
}
