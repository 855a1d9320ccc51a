import { gitProblem } from "../../remote/git-version.ts";
import { branchToClone, checkOfferedOverGit } from "../../wiki/sync/serve-git.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { sendScreen } from "../layout/screen.ts";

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
  const screen: CloneScreen = {
    masthead: { title: "Clone with git", crumbs: folderCrumbs(view, "") },
    problem: gitProblem(),
    command: cloneCommand(request),
    tokenHref: request.actor.user ? urls.to("account") : null,
    mayPush: request.may.write,
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: "Clone with git" });
}

function cloneCommand({ wiki, wikiName, urls, origin, actor }: WebRequest): string {
  const path = urls.to("gitRefs", wikiName).replace(/\/info\/refs$/, "");
  const url = new URL(path, origin || "http://localhost");
  url.username = actor.user?.name ?? "";
  const branch = branchToClone(wiki);
  if (branch === null) return `git clone ${url}`;
  return `git clone --branch ${quoteForShell(branch)} ${url}`;
}

function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
