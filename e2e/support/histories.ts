import { Git } from "./git.ts";
import { seeded } from "./random.ts";

/** One commit, in the language of `git fast-import`. `files` maps every path of the commit to its text. */
function formatCommit({ mark, time, parents, files }) {
  const author = mark % 3;
  const message = String(mark);
  const lines = [
    "commit refs/heads/main",
    `mark :${mark}`,
    `committer Author ${author} <a${author}@example.com> ${time} +0000`,
    `data ${message.length}`,
    message,
  ];
  const [first, ...merged] = parents;
  if (first.mark) lines.push(`from :${first.mark}`);
  for (const parent of merged) lines.push(`merge :${parent.mark}`);
  lines.push("deleteall");
  for (const [path, text] of files) lines.push(`M 100644 inline ${path}`, `data ${text.length}`, text);
  return `${lines.join("\n")}\n`;
}

/**
 * A history of several branches that edit, delete, rename and merge pages, with clocks that sometimes run
 * backwards or stand still. Everything is merged into `main` in the end.
 */
export function randomHistory(seed, { commits = 60, renames = false } = {}) {
  const random = seeded(seed);
  const stream = [];
  // A commit's mark is its number in the stream. Mark 0 stands for "no commit yet".
  const heads = [{ mark: 0, files: new Map() }];
  let commitCount = 0;
  let lineCount = 0;

  function newLine() {
    lineCount++;
    return `Line ${lineCount} of seed ${seed}, see [[p${random.below(8)}]] word${random.below(20)}\n`;
  }

  function commit(parents, files) {
    commitCount++;
    // Every two commits share a time, and some have a clock that is behind.
    const rightTime = 1_700_000_000 + Math.floor(commitCount / 2) * 100;
    const lag = random.next() < 0.15 ? random.below(2000) : 0;
    stream.push(formatCommit({ mark: commitCount, time: rightTime - lag, parents, files }));
    return { mark: commitCount, files };
  }

  function edit(head) {
    const files = new Map(head.files);
    const path = `${random.pick(["", "a/", "a/b/"])}p${random.below(4)}.md`;
    const existing = random.pick([...files.keys()]);
    const dice = random.next();
    if (existing && dice < 0.1) {
      files.delete(existing);
    } else if (existing && renames && dice < 0.3 && !files.has(path)) {
      const addition = dice < 0.2 ? newLine() : "";
      files.set(path, files.get(existing) + addition);
      files.delete(existing);
    } else {
      const lines = files.get(path)?.split(/(?<=\n)/) ?? Array.from({ length: 6 }, newLine);
      lines.splice(random.below(lines.length), random.below(2), newLine());
      files.set(path, lines.join(""));
    }
    return commit([head], files);
  }

  function merge(ours, theirs) {
    const files = new Map(ours.files);
    for (const [path, text] of theirs.files) {
      const dice = random.next();
      if (dice < 0.1) files.set(path, text + newLine());
      else if (dice < 0.5) files.set(path, text);
    }
    return commit([ours, theirs], files);
  }

  heads[0] = edit(heads[0]);
  while (commitCount < commits) {
    const index = random.below(heads.length);
    const dice = random.next();
    if (dice < 0.15 && heads.length < 4) {
      heads.push(edit(heads[index]));
    } else if (dice < 0.3 && index > 0) {
      const [finished] = heads.splice(index, 1);
      heads[0] = merge(heads[0], finished);
    } else {
      heads[index] = edit(heads[index]);
    }
  }
  edit(heads.reduce(merge));

  const git = Git.init();
  git.bytes(["fast-import", "--quiet", "--force"], stream.join(""));
  return git;
}
