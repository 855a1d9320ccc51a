/** Replaces the latest commit with one that also has these changes, as `git commit --amend` and a forced push would. */
export function amendLastCommit(git, files, { prune = false } = {}) {
  const old = git.head;
  const changed = git.commit(files);
  const amended = git.run("commit-tree", `${changed}^{tree}`, "-p", `${old}~1`, "-m", `In place of ${old}`);
  git.run("update-ref", "HEAD", amended);
  if (prune) git.run("gc", "-q", "--prune=now");
}
