import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeText } from "../../server/text/encoding.ts";
import { merge } from "../../server/text/merge.ts";
import { corpus, FIXTURES, temporaryFolder } from "../support/git.ts";

/** Each merge commit whose parents had diverged, with its merge base. */
function listMerges(git) {
  const merges = git.lines("rev-list", "--merges", "--parents", "HEAD").map((line) => line.split(" "));
  // For each `first...second`, git prints both ids and then their merge bases, each with a `^`.
  const ranges = git.run("rev-parse", ...merges.map(([, first, second]) => `${first}...${second}`));
  const bases = [...`${ranges}\n`.matchAll(/\w+\n\w+\n((?:\^\w+\n)*)/g)].map(([, lines]) =>
    lines.slice(1, 41),
  );
  return merges
    .map(([commit, first, second], at) => ({ commit, first, second, base: bases[at] }))
    .filter(({ first, second, base }) => base && base !== first && base !== second);
}

/** For each `{ from, to }`, a map from each modified path to its old and new blob. One git process does them all. */
function listModified(git, pairs) {
  const args = ["diff-tree", "--stdin", "--always", "-r", "-z", "--no-renames", "--diff-filter=M"];
  const input = pairs.map(({ from, to }) => `${to} ${from}\n`).join("");
  const fields = git.bytes(args, input).toString().split("\0").slice(0, -1);
  const diffs = [];
  for (let at = 0; at < fields.length; at++) {
    // A diff starts with a commit's id. Each file in it has two fields: `:mode mode old new M`, and its path.
    if (fields[at].startsWith(":")) {
      const blobs = fields[at].split(" ").slice(2, 4);
      at++;
      diffs.at(-1).set(fields[at], blobs);
    } else {
      diffs.push(new Map());
    }
  }
  expect(diffs).toHaveLength(pairs.length);
  return diffs;
}

/** Each page that both sides of a merge commit had changed in different ways, in its three versions. */
function* realMerges(git) {
  const merges = listMerges(git);
  const modifiedBy = (side) =>
    listModified(
      git,
      merges.map((merge) => ({ from: merge.base, to: merge[side] })),
    );
  const byFirst = modifiedBy("first");
  const bySecond = modifiedBy("second");
  const read = (id) => decodeText(git.bytes(["cat-file", "blob", id]))?.text;
  for (const [at, { commit }] of merges.entries()) {
    for (const [path, [old, ours]] of bySecond[at]) {
      const theirs = byFirst[at].get(path)?.[1];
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
