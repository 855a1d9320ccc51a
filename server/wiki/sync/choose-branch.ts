import { defaultBranch, listBranches } from "../../remote/transfer.ts";
import { onlyItem } from "../../support/collections.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";
import { gitOptions } from "./peer.ts";

const MAIN_NAMES = ["main", "master"];

/** A wiki that is kept on a branch such as `docs` or `drafts` is not meant to be merged into the host's main one. */
function isOnSideBranch(
  { branch, repository: { refs } }: Wiki,
  hosted: readonly string[],
  hostDefault: string | null,
): boolean {
  const isHead = refs.follow("HEAD").name === branch.ref;
  const isHosted = hosted.includes(branch.name);
  if (MAIN_NAMES.includes(branch.name)) return isHosted && !isHead;
  const hasHostDefault = hostDefault !== null && refs.read(`refs/heads/${hostDefault}`) !== null;
  return isHosted || !isHead || hasHostDefault;
}

/**
 * Returns the branch to sync with, for a remote that names none: the host's default. An empty host gets the wiki's
 * own.
 */
export async function chooseBranch(wiki: Wiki, url: string, signal?: AbortSignal): Promise<string> {
  const options = gitOptions(wiki, signal);
  const own = wiki.branch.name;
  const names = [...(await listBranches(url, options)).keys()];
  if (names.length === 0) return own;

  const hostDefault = await defaultBranch(url, options);
  if (isOnSideBranch(wiki, names, hostDefault)) return own;
  if (hostDefault && names.includes(hostDefault)) return hostDefault;
  if (names.includes(own)) return own;
  const only = onlyItem(names);
  if (only) return only;
  throw new WikiError(
    "NOT_FOUND",
    `The host has no default branch. Name one of these with --branch: ${names.slice(0, 10).join(", ")}.`,
  );
}
