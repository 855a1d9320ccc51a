import type { Site } from "../site/site.ts";
import { warnOfTwoDataFolders } from "../site/site-paths.ts";
import { printable } from "../text/printable.ts";
import { warnIfServingAsRoot } from "./owner.ts";

/** Prints what whoever starts a server can't tell from its command line, such as a branch that was recorded earlier. */
export function describeStart(site: Site): void {
  const notes = [
    recordedBranch(site),
    recordedFolder(site),
    missingWorkTree(site),
    warnOfTwoDataFolders(site.paths),
    pausedRemotes(site),
  ];
  for (const note of notes) if (note) console.error(printable(note));
  if (!site.settings.readOnly) warnIfServingAsRoot(site.wiki.repository.layout.commonDir);
}

function recordedBranch({ wiki, settings }: Site): string | null {
  const { branch, repository } = wiki;
  if (settings.branch !== undefined || branch.ref === repository.refs.follow("HEAD").name) return null;
  return `Serving the branch “${branch.name}”, as recorded. To serve another, start with --branch NAME.`;
}

function recordedFolder({ wiki, settings }: Site): string | null {
  if (settings.subdir !== undefined || wiki.subdir === "") return null;
  return `Serving the folder “${wiki.subdir}”, as recorded. To serve the whole repository, start with "--subdir .".`;
}

function missingWorkTree({ wiki }: Site): string | null {
  const workTree = wiki.workTree?.place;
  if (workTree?.state !== "gone" || wiki.readOnlyReason) return null;
  return `The work tree ${workTree.folder} is gone, so saves update no files. If it has moved, serve it from its new place, and run "git status" there before you commit.`;
}

function pausedRemotes({ remotes }: Site): string | null {
  const paused = remotes.filter((remote) => remote.paused);
  const lines = paused.map(({ wiki, name }) => `“${name}” of the wiki “${wiki}”`);
  return paused.length > 0 ? `Syncing is paused with ${lines.join(", ")}. See "barewiki remote list".` : null;
}
