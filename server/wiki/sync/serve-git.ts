// Serves clones, fetches and pushes of the wiki's branch.
import { type GitRequest, type GitResponse, runHttpBackend } from "../../remote/http-backend.ts";
import { WikiError } from "../errors.ts";
import { SUGGESTION_REFS } from "../suggestions/record.ts";
import type { Wiki } from "../wiki.ts";

/** What someone may fetch beside the wiki's branch and its tags. */
export interface GitAccess {
  readonly seeAllSuggestions: boolean;
  /** This also lets them push to other branches. */
  readonly seeOtherBranches: boolean;
}

/** Only the newest suggestions are offered. Each is a rule in git's environment, whose size is limited. */
const MAX_SUGGESTIONS = 1000;

/** Throws NOT_FOUND for a wiki that is one folder of a repository, because a clone would hand over all of it. */
export function checkOfferedOverGit({ subdir }: Wiki): void {
  if (!subdir) return;
  throw new WikiError(
    "NOT_FOUND",
    "This wiki is one folder of a larger repository, so it is not offered over git. Clone that repository from where it is kept.",
  );
}

/** Returns the branch to name with `git clone --branch`, or null if a plain clone checks out the wiki's branch. */
export function branchToClone({ repository, branch }: Wiki): string | null {
  const isDefault = repository.refs.follow("HEAD").name === branch.ref;
  return isDefault ? null : branch.name;
}

/** Serves one request of git's smart HTTP protocol. The caller has checked that this person may read, or push. */
export async function serveGit(
  wiki: Wiki,
  request: Omit<GitRequest, "visibleRefs">,
  access: GitAccess,
): Promise<GitResponse> {
  checkOfferedOverGit(wiki);
  return runHttpBackend(wiki.branch, { ...request, visibleRefs: listVisibleRefs(wiki, access) });
}

function listVisibleRefs(wiki: Wiki, access: GitAccess): GitRequest["visibleRefs"] {
  if (access.seeOtherBranches) return "all";
  if (!access.seeAllSuggestions) return [];
  // They are named one by one, because another wiki may keep its suggestions in the same repository.
  const newest = wiki.suggestions.list().slice(0, MAX_SUGGESTIONS);
  return newest.map(({ id }) => SUGGESTION_REFS + id);
}
