import { hasGit } from "../../remote/git-program.ts";
import { WikiError } from "../../wiki/errors.ts";
import { frameOf } from "../models/frame.ts";
import { folderCrumbs, type Masthead } from "../models/masthead.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface CloneScreen {
  readonly masthead: Masthead;
  /** Null where the server has no git program. */
  readonly command: string | null;
  readonly tokenHref: string | null;
  readonly mayPush: boolean;
}

export async function showClone(visit: Visit): Promise<void> {
  const view = visit.current();
  const { wiki, urls } = view;
  if (wiki.subdir)
    throw new WikiError(
      "NOT_FOUND",
      "This wiki is one folder of a larger repository, so it is not offered over git.",
    );
  const url = new URL(
    `${urls.to("gitRefs", visit.record?.name).replace(/\/info\/refs$/, "")}`,
    visit.origin || "http://localhost",
  );
  url.username = visit.viewer.user?.name ?? "";
  const isDefault = wiki.repository.refs.follow("HEAD").name === wiki.branch.ref;
  const branch = isDefault ? "" : `--branch '${wiki.branch.name.replaceAll("'", "'\\''")}' `;
  await sendScreen(visit, "clone", await frameOf(visit, view, "Clone with git"), {
    masthead: { title: "Clone with git", crumbs: folderCrumbs(view, "") },
    command: hasGit() ? `git clone ${branch}${url}` : null,
    tokenHref: visit.viewer.user ? urls.to("account") : null,
    mayPush: visit.canWrite,
  });
}
