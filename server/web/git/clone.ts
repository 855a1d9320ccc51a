import { gitProblem } from "../../remote/git-version.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { sendScreen } from "../layout/screen.ts";
import { checkOfferedOverGit } from "./smart-http.ts";

interface CloneScreen {
  readonly masthead: Masthead;
  /** Why the server's git program can't be used; null if it can. */
  readonly problem: string | null;
  readonly command: string;
  readonly tokenHref: string | null;
  readonly mayPush: boolean;
}

const TEMPLATE = new Template<CloneScreen>("git/clone");

export async function GET(request: WebRequest): Promise<void> {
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
  const screen: CloneScreen = {
    masthead: { title: "Clone with git", crumbs: folderCrumbs(view, "") },
    problem: gitProblem(),
    command: `git clone ${branch}${url}`,
    tokenHref: request.actor.user ? urls.to("account") : null,
    mayPush: request.may.write,
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: "Clone with git" });
}
