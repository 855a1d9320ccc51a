import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { git, temporaryFolder } from "./processes.ts";
import { medianTime, timed } from "./timing.ts";
import type { Times, Workload } from "./workload.ts";

export interface GitFigures extends Times {
  /** Listing what every commit changed, which indexing has to do too. */
  readonly indexing: number;
}

/** Times the git program at the jobs that the wiki does. The slow jobs are tried on fewer pages. */
export async function measureGit({ repo, pages, words }: Workload): Promise<GitFigures> {
  const checkout = temporaryFolder();
  git(repo, "clone", "-q", ".", checkout);
  git(checkout, "status");
  const show = (path: string): string => git(repo, "show", `HEAD:${path}`);
  const save = (path: string): void => {
    appendFileSync(join(checkout, path), "More\n");
    git(checkout, "commit", "-qm", "Edit", path);
  };
  return {
    view: await medianTime(pages.view, show),
    diff: await medianTime(pages.diff, show),
    history: await medianTime(pages.history.slice(0, 9), (path) => git(repo, "log", "--", path)),
    blame: await medianTime(pages.blame.slice(0, 9), (path) => git(repo, "blame", "HEAD", "--", path)),
    search: await medianTime(words.slice(0, 9), (word) => git(checkout, "grep", "-il", word)),
    save: await medianTime(pages.save.slice(0, 15), save),
    indexing: await timed(() => git(repo, "log", "--raw")),
  };
}
