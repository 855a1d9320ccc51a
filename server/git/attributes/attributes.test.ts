import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { Repository } from "../repository.ts";
import { Attributes } from "./attributes.ts";
import { addContent } from "./convert.ts";

async function attributesIn(git) {
  const repository = await Repository.open(git.path);
  git.run("reset", "--hard");
  return { repository, attributes: Attributes.inTree(repository, git.run("rev-parse", "HEAD^{tree}")) };
}

async function expectSameAsGit(git, paths) {
  const { attributes } = await attributesIn(git);
  const fields = git.bytes(["check-attr", "--all", "-z", "--stdin"], paths.join("\0")).toString().split("\0");
  const expected = new Map(paths.map((path) => [path, {}]));
  for (let at = 0; at + 2 < fields.length; at += 3) expected.get(fields[at])[fields[at + 1]] = fields[at + 2];
  for (const path of paths) {
    const values = [...attributes.lookUp(path)].filter(([, value]) => value !== undefined);
    const words = values.map(([name, value]) => [name, { true: "set", false: "unset" }[value] ?? value]);
    expect(Object.fromEntries(words), path).toEqual(expected.get(path));
  }
}

const joined = (pieces, maxLength, between = "") =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(between));

test("random patterns match the paths that they match in git", async () => {
  const pieces = [
    "a",
    "b",
    "é",
    "/",
    "*",
    "*",
    "?",
    "/**/",
    "/**",
    "[",
    "]",
    "!",
    "-",
    "\\",
    "[a-b]",
    "[!a]",
    "[[:alpha:]]",
  ];
  const patterns = fc.sample(joined(pieces, 5), { numRuns: 1500, seed: 1 });
  const lines = patterns.map((pattern, index) => `${index % 10 ? "" : "**/"}${pattern} p${index}\n`);
  const names = ["a", "b", "ab", "ba", "é", "-", "]", "[", "!", "a-b", "*", "\\"];
  const paths = new Set(fc.sample(joined(names, 4, "/"), { numRuns: 200, seed: 2 }));
  await expectSameAsGit(Git.with({ ".gitattributes": lines.join("") }, { bare: false }), [...paths]);
});

test("nested files, macros, quoting and info/attributes rank as they do in git", async () => {
  const git = Git.with(
    {
      ".gitattributes": [
        "\ufeff[attr]big filter=lfs binary",
        "[attr]loop loop round",
        "# *.png commented",
        "  *.png\tbig\r",
        "small.png -big text",
        "*.csv text eol=crlf loop",
        '"with space/\\303\\251.txt" quoted',
        "with[[:space:]]space/* tracked",
        "!negated.csv never",
        "*.txt fine b@d",
        "docs/ folder",
        "/top.csv anchored",
        `*.csv ${"x".repeat(2048)}`,
        "*.svg binary text",
      ].join("\n"),
      "docs/.gitattributes": "[attr]big local\n*.png !filter\n/deep/*.png big\n*.csv -text",
      "link/.gitattributes": { mode: "120000", content: "* linked" },
    },
    { bare: false },
  );
  writeFileSync(join(git.path, ".git", "info", "attributes"), "[attr]mine a=b\ndocs/*.csv text=auto mine\n");
  const names = ["a.png", "small.png", "A.PNG", "top.csv", "negated.csv", "é.txt", "a.svg", "deep/a.png"];
  const paths = ["", "docs/", "with space/"].flatMap((folder) => names.map((name) => folder + name));
  await expectSameAsGit(git, paths);
  git.run("config", "core.ignoreCase", "true");
  await expectSameAsGit(git, paths);
  expect((await attributesIn(git)).attributes.lookUp("link/a").size).toBe(0);
});

test("a pattern that would make a regular expression backtrack for ever is answered", async () => {
  const git = Git.with({ ".gitattributes": `${"*a".repeat(100)}b text\n${"**/".repeat(100)}b text` });
  const repository = await Repository.open(git.path);
  const attributes = Attributes.inTree(repository, git.run("rev-parse", "HEAD^{tree}"));
  expect(attributes.conversion(`${"a/".repeat(30)}${"a".repeat(200)}`)).toBe("none");
  expect(attributes.conversion(`${"a".repeat(200)}b`)).toBe("text");
});

const RULES = [
  "text",
  "-text",
  "text=auto",
  "eol=lf",
  "eol=crlf",
  "text=auto eol=crlf",
  "binary",
  "binary eol=lf",
  "crlf=input",
  "-crlf",
  "text=odd",
];
const CONTENTS = [
  "a\r\nb\r\n",
  "a\rb\r\n",
  "a\r\r\nb\r",
  "\0\r\n",
  "\x01\r\n",
  `${"x".repeat(128)}\x01\r\n`,
  "a\r\n\x1a",
  "\xff\r\nb\n",
  "",
];

test.each(["false", "input"])(
  "content is stored as git add stores it, with core.autocrlf=%s",
  async (autocrlf) => {
    const files = RULES.flatMap((_, rule) =>
      CONTENTS.flatMap((content, number) =>
        ["new", "lf", "crlf"].map((before) => ({ path: `${before}-${number}.${rule}`, before, content })),
      ),
    );
    const committed = files.filter(({ before }) => before !== "new");
    const git = Git.with(
      {
        ".gitattributes": RULES.map((rule, index) => `*.${index} ${rule}\n`).join(""),
        ...Object.fromEntries(
          committed.map(({ path, before }) => [path, before === "lf" ? "old\n" : "old\r\n"]),
        ),
      },
      { bare: false },
    );
    git.run("config", "core.autocrlf", autocrlf);
    const { repository, attributes } = await attributesIn(git);
    for (const { path, content } of files) writeFileSync(join(git.path, path), content, "latin1");
    git.run("add", ".");
    const added = await repository.findRoot(git.run("write-tree"));

    for (const { path, content } of files) {
      const bytes = Buffer.from(content, "latin1");
      // Small chunks, so that some end between a CR and its LF.
      async function* stream() {
        for (let at = 0; at < bytes.length; at += 2) yield bytes.subarray(at, at + 2);
      }
      const previous = (await repository.findPath("HEAD", path))?.id;
      const blob = await addContent(
        repository,
        { size: bytes.length, stream },
        attributes.conversion(path),
        previous,
      );
      expect(blob, path).toBe((await repository.findPath(added, path)).id);
    }
  },
);
