import { defaultBranch, listBranches } from "../../remote/transfer.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";
import { gitOptions } from "./peer.ts";

/** The branch to sync with, for a remote that names none: the host's default. An empty host gets the wiki's own. */
export async function chooseBranch(wiki: Wiki, url: string, signal?: AbortSignal): Promise<string> {
  const options = gitOptions(wiki, signal);
  const own = wiki.branch.name;
  const names = [...(await listBranches(url, options)).keys()];
  if (names.length === 0) return own;
  // A wiki that is kept on a side branch is not meant to be merged into the host's main one.
  const isOnSideBranch = wiki.repository.refs.follow("HEAD").name !== wiki.branch.ref;
  if (isOnSideBranch && names.includes(own)) return own;

  const named = await defaultBranch(url, options);
  const chosen =
    [named, own].find((name) => name && names.includes(name)) ?? (names.length === 1 && names[0]);
  if (chosen) return chosen;
  throw new WikiError(
    "NOT_FOUND",
    `The host has no default branch. Name one of these with --branch: ${names.slice(0, 10).join(", ")}.`,
  );
}
