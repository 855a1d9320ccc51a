import type { Commit } from "../../git/commit.ts";
import { changedPath, type FileChange } from "../../git/diff/tree-diff.ts";
import { diffAgainstParent } from "../../git/history/commit-changes.ts";
import { readCommitTrees } from "../../git/history/commit-graph.ts";
import { Pace } from "../../support/pace.ts";
import { textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { isPlainFile } from "./merge-trees.ts";

// A tool that rewrites history keeps each commit's author, date and message. The commit that it makes is the twin of
// the old one. Twins give a rewrite away to a wiki that never saw the host hold the old commits.

/** What git filter-repo and BFG put in the place of a secret, and what people type there. */
const REDACTION = /\b(removed|redacted)\b/gi;

function likeness({ author, message }: Commit): string {
  return JSON.stringify([author.name, author.email, author.date, message.trim()]);
}

/** Answers a function that lists the commits of `commits` that could be a given commit's twin. */
export function possibleTwins(commits: readonly Commit[]): (commit: Commit) => readonly Commit[] {
  const groups = new Map<string, Commit[]>();
  for (const commit of commits)
    groups.set(likeness(commit), [...(groups.get(likeness(commit)) ?? []), commit]);
  return (commit) => groups.get(likeness(commit)) ?? [];
}

/**
 * Those of `ours` that have a twin in `theirs`. One account can also save one page on two nodes in the same second,
 * so a likeness counts only with some other sign, unless `ours` is from a backup and so was not made just now.
 */
export async function commitsWithTwins(
  wiki: Wiki,
  ours: readonly Commit[],
  theirs: readonly Commit[],
  fromBackup: boolean,
): Promise<Commit[]> {
  const candidates = possibleTwins(theirs);
  const found: Commit[] = [];
  const earlierAlike = new Map<string, number>();
  for (const commit of ours.filter(({ parents }) => parents.length < 2)) {
    // A script can make many commits that look alike. Those beyond the number of twins never reached the host.
    const position = earlierAlike.get(likeness(commit)) ?? 0;
    earlierAlike.set(likeness(commit), position + 1);
    if (position >= candidates(commit).length) continue;
    for (const other of candidates(commit)) {
      if (!fromBackup && !(await looksRewritten(wiki, commit, other))) continue;
      found.push(commit);
      break;
    }
  }
  return found;
}

async function looksRewritten(wiki: Wiki, original: Commit, twin: Commit): Promise<boolean> {
  const wasAmendedOrRebased = twin.committer.date > original.committer.date;
  if (wasAmendedOrRebased) return true;
  const changesIn = ({ id }: Commit): Promise<FileChange[]> =>
    diffAgainstParent(wiki.objects, readCommitTrees(wiki.objects, id), new Pace());
  const old = new Map((await changesIn(original)).map((change) => [changedPath(change), change]));
  const changes = await changesIn(twin);
  if (changes.length === 0) return old.size > 0;

  const redactions = ({ after }: FileChange): number =>
    (after && isPlainFile(after) && textIfAny(wiki, after)?.match(REDACTION)?.length) || 0;
  return changes.some((change) => {
    const same = old.get(changedPath(change));
    return same && (same.after?.id === change.after?.id || redactions(change) > redactions(same));
  });
}
