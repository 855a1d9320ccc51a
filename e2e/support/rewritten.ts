import { amendLastCommit } from "./amend.ts";
import { Git } from "./git.ts";
import { serve } from "./serve.ts";

export const BEFORE_REWRITE =
  "First words.\n\nSome more.\n\nThe password is hunter2.\n\nYet more.\n\nLast words.\n";

/** Serves a wiki whose latest commit adds Page.md. `amend(files)` replaces that commit. */
export async function rewritable() {
  const git = Git.with({ "Home.md": "Home\n" });
  git.commit({ "Page.md": BEFORE_REWRITE });
  const wiki = await serve(git);
  return { ...wiki, amend: (files, options) => amendLastCommit(git, files, options) };
}
