import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeText } from "../../server/text/encoding.ts";
import { merge } from "../../server/text/merge.ts";
import { corpus, FIXTURES, temporaryFolder } from "../support/git.ts";

/** Each page that both sides of a merge commit had changed in different ways, in its three versions. */
function* realMerges(git) {
  const changed = (from, to) => {
    const fields = git.run("diff-tree", "-r", "-z", "--no-renames", "--diff-filter=M", from, to).split("\0");
    const ids = fields.filter((_, at) => at % 2 === 0).map((field) => field.split(" ").slice(2, 4));
    return new Map(fields.filter((_, at) => at % 2 === 1).map((path, at) => [path, ids[at]]));
  };
  const read = (id) => decodeText(git.bytes(["cat-file", "blob", id]))?.text;
  for (const line of git.lines("rev-list", "--merges", "--parents", "HEAD")) {
    const [commit, first, second] = line.split(" ");
    const base = spawnSync("git", ["merge-base", first, second], {
      cwd: git.path,
      encoding: "utf8",
    }).stdout.trim();
    if (!base || base === first || base === second) continue;
    const earlier = changed(base, first);
    for (const [path, [old, ours]] of changed(base, second)) {
      const theirs = earlier.get(path)?.[1];
      if (!theirs || theirs === ours || !path.endsWith(".md")) continue;
      yield {
        name: `${commit.slice(0, 7)} ${path}`,
        base: read(old),
        ours: read(ours),
        theirs: read(theirs),
      };
    }
  }
}

/** Null where git has a conflict. */
function mergeWithGit(texts, folder) {
  const files = ["ours", "base", "theirs"].map((version) => {
    writeFileSync(join(folder, version), texts[version]);
    return version;
  });
  const { status, stdout } = spawnSync("git", ["merge-file", "-p", ...files], {
    cwd: folder,
    encoding: "utf8",
  });
  return status === 0 ? stdout : null;
}

test.skipIf(!FIXTURES).each([
  ["typescript-wiki", { clean: 49, conflicts: 11, merged: 8 }],
  ["tldr", { clean: 15, conflicts: 13, merged: 6 }],
])(
  "in the real merges of %s, what git merges comes out the same, and so many of its conflicts merge",
  { timeout: 900_000 },
  (name, expected) => {
    const folder = temporaryFolder();
    const counts = { clean: 0, conflicts: 0, merged: 0 };
    for (const texts of realMerges(corpus(name))) {
      const byGit = mergeWithGit(texts, folder);
      const result = merge(texts.base, texts.ours, texts.theirs);
      if (byGit !== null) expect(result, texts.name).toEqual({ text: byGit, clashes: [] });
      counts[byGit === null ? "conflicts" : "clean"]++;
      if (byGit === null && result.clashes.length === 0) counts.merged++;
    }
    // A merge that is new here must be read before it is counted.
    expect(counts).toEqual(expected);
  },
);
