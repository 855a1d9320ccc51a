import { Git } from "./git.ts";
import { seeded } from "./random.ts";

/**
 * A history of several branches that edit, delete, rename and merge pages, with clocks that sometimes run
 * backwards or stand still. Everything is merged into `main` in the end.
 */
export function randomHistory(seed, { commits = 60, renames = false } = {}) {
  const random = seeded(seed);
  const stream = [];
  const heads = [{ mark: 0, files: new Map() }];
  let marks = 0;
  let serial = 0;
  const newLine = () =>
    `Line ${++serial} of seed ${seed}, see [[p${random.below(8)}]] word${random.below(20)}\n`;

  function commit(parents, files) {
    const time = 1_700_000_000 + (++marks >> 1) * 100 - (random.next() < 0.15 ? random.below(2000) : 0);
    stream.push(
      `commit refs/heads/main\nmark :${marks}\ncommitter Author ${marks % 3} <a${marks % 3}@example.com> ${time} +0000\n`,
      `data ${String(marks).length}\n${marks}\n`,
      ...parents
        .filter(({ mark }) => mark)
        .map(({ mark }, index) => `${index ? "merge" : "from"} :${mark}\n`),
      "deleteall\n",
      ...[...files].map(([path, text]) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`),
    );
    return { mark: marks, files };
  }

  function edit(head) {
    const files = new Map(head.files);
    const path = `${random.pick(["", "a/", "a/b/"])}p${random.below(4)}.md`;
    const old = random.pick([...files.keys()]);
    const dice = random.next();
    if (old && dice < 0.1) files.delete(old);
    else if (old && renames && dice < 0.3 && !files.has(path)) {
      files.set(path, files.get(old) + (dice < 0.2 ? newLine() : ""));
      files.delete(old);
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
      if (dice < 0.5) files.set(path, dice < 0.1 ? text + newLine() : text);
    }
    return commit([ours, theirs], files);
  }

  heads[0] = edit(heads[0]);
  while (marks < commits) {
    const index = random.below(heads.length);
    const dice = random.next();
    if (dice < 0.15 && heads.length < 4) heads.push(edit(heads[index]));
    else if (dice < 0.3 && index > 0) heads[0] = merge(heads[0], heads.splice(index, 1)[0]);
    else heads[index] = edit(heads[index]);
  }
  edit(heads.reduce(merge));

  const git = Git.init();
  git.bytes(["fast-import", "--quiet", "--force"], stream.join(""));
  return git;
}
