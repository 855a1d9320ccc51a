import type { Commit } from "../../git/commit.ts";
import { changedPath, type FileChange } from "../../git/diff/tree-diff.ts";
import { diffAgainstParent } from "../../git/history/commit-changes.ts";
import { readCommitTrees } from "../../git/history/commit-graph.ts";
import { groupBy } from "../../support/collections.ts";
import { Pace } from "../../support/pace.ts";
import { textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { isPlainFile } from "./merge-trees.ts";

// A tool that rewrites history keeps each commit's author, date and message. So each new commit is a copy of an old
// one, and such copies reveal a rewrite even to a wiki that never saw the old commits on the host.

/** What git filter-repo and BFG put in the place of a secret, and what people type there. */
const REDACTION = /\b(removed|redacted)\b/gi;

function authorshipKey({ author, message }: Commit): string {
  return JSON.stringify([author.name, author.email, author.date, message.trim()]);
}

/** Returns a function that lists those of `commits` that could be a copy of a given commit. */
export function possibleCopies(commits: readonly Commit[]): (commit: Commit) => readonly Commit[] {
  const groups = groupBy(commits, authorshipKey);
  return (commit) => groups.get(authorshipKey(commit)) ?? [];
}

/**
 * Returns those of `ours` that have a copy in `theirs`. One account can also save one page on two servers in the same
 * second, so the same author, date and message count only with some other sign of a rewrite. That is not needed if
 * `ours` is from a backup, and so was not made just now.
 */
export async function commitsWithCopies(
  wiki: Wiki,
  ours: readonly Commit[],
  theirs: readonly Commit[],
  fromBackup: boolean,
): Promise<Commit[]> {
  const candidates = possibleCopies(theirs);
  const found: Commit[] = [];
  const earlierAlike = new Map<string, number>();
  for (const commit of ours.filter(({ parents }) => parents.length < 2)) {
    // A script can make many commits that look alike. Those beyond the number of copies never reached the host.
    const position = earlierAlike.get(authorshipKey(commit)) ?? 0;
    earlierAlike.set(authorshipKey(commit), position + 1);
    if (position >= candidates(commit).length) continue;
    for (const other of candidates(commit)) {
      if (!fromBackup && !(await looksRewritten(wiki, commit, other))) continue;
      found.push(commit);
      break;
    }
  }
  return found;
}

async function looksRewritten(wiki: Wiki, original: Commit, copy: Commit): Promise<boolean> {
  const wasAmendedOrRebased = copy.committer.date > original.committer.date;
  if (wasAmendedOrRebased) return true;
  const changesIn = ({ id }: Commit): Promise<FileChange[]> =>
    diffAgainstParent(wiki.objects, readCommitTrees(wiki.objects, id), new Pace());
  const old = new Map((await changesIn(original)).map((change) => [changedPath(change), change]));
  const changes = await changesIn(copy);
  if (changes.length === 0) return old.size > 0;

  const redactions = ({ after }: FileChange): number => {
    if (!after || !isPlainFile(after)) return 0;
    return textIfAny(wiki, after)?.match(REDACTION)?.length ?? 0;
  };
  return changes.some((change) => {
    const same = old.get(changedPath(change));
    return same && (same.after?.id === change.after?.id || redactions(change) > redactions(same));
  });
}
