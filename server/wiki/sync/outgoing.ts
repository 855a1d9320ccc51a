import type { Commit } from "../../git/commit.ts";
import { changedPath, readableChangesBetween } from "../../git/diff/tree-diff.ts";
import { sameContent, versionAt } from "../../git/history/commit-changes.ts";
import { commitsSince } from "../../git/history/range.ts";
import { isAncestor } from "../../git/history/walk.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { pathInside } from "../../git/paths.ts";
import { Pace } from "../../support/pace.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";
import { branchesOfHost, type Host, hasCommit } from "./peer.ts";

/**
 * For a wiki that is one folder of a repository: throws if pushing `tip` would give the host anything from outside
 * it.
 */
export async function checkStaysInFolder(wiki: Wiki, host: Host, tip: ObjectId): Promise<void> {
  if (!wiki.subdir) return;
  const pace = new Pace();
  const known = branchesOfHost(host).flatMap((branch) => branch.tip ?? []);
  let outgoing = await commitsSince(wiki.objects, known, tip);
  for (let commit = outgoing.pop(); commit; commit = outgoing.pop()) {
    if (!(await hasChangesOutside(wiki, commit, pace))) continue;
    if (!(await isOnAnyBranch(wiki, host, commit.id))) {
      throw new WikiError(
        "BAD_INPUT",
        `Nothing was pushed. This wiki is one folder of its repository, and commit ${commit.id.slice(0, 7)} has ` +
          "changes outside that folder which the host lacks. Push those with git if they belong there, " +
          "or set the remote to pull only.",
      );
    }
    known.push(commit.id);
    outgoing = await commitsSince(wiki.objects, known, tip);
  }
}

async function hasChangesOutside({ objects, subdir }: Wiki, commit: Commit, pace: Pace): Promise<boolean> {
  const [first = EMPTY_TREE, ...others] = commit.parents.map((parent) => objects.commit(parent).tree);
  for (const change of readableChangesBetween(objects, first, commit.tree)) {
    if (pace.due) await pace.rest();
    const path = changedPath(change);
    if (pathInside(subdir, path) !== null) continue;
    if (!others.some((tree) => sameContent(versionAt(objects, tree, path), change.after))) return true;
  }
  return false;
}

async function isOnAnyBranch(wiki: Wiki, { heads }: Host, commit: ObjectId): Promise<boolean> {
  for (const head of heads) {
    if (hasCommit(wiki, head) && (await isAncestor(wiki.objects, commit, head))) return true;
  }
  return false;
}
