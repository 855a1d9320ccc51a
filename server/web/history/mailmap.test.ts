import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

const MAILMAP = `# Nobody <commented@example.org>
Jane Doe <JANE@laptop> # her laptop\r
<jane@example.org> <jane@laptop>
Jane Doe <jane@example.org> jane <bugs@example.org>
First Try <first@example.org> Joe <bugs@example.org>
  Joe Dev   <joe@example.org>   JOE   <bugs@example.org>
<only@example.org> Pat <bugs@example.org>
Bug Bot <bugs@example.org>
Émile Zola <ez@example.org> Émile <émile@example.org>
No Address <none@example.org> <>
Ignored <>
not a mapping <unclosed
`;
const AUTHORS = [
  "jd <jane@Laptop>",
  "Jane <bugs@example.org>",
  "joe <bugs@example.org>",
  "Pat <bugs@example.org>",
  "Other <bugs@example.org>",
  "Jane Doe <jane@example.org>",
  "Émile <émile@example.org>",
  "émile <émile@example.org>",
  "Ghost <>",
  "Kept <commented@example.org>",
];

function historyIn(folder) {
  const git = Git.init();
  let text = "";
  for (const author of AUTHORS) {
    text += `A line by ${author.length} ${text.length}\n`;
    git.commit({ [`${folder}sub/Page.md`]: text }, { author });
  }
  git.commit({ ".mailmap": MAILMAP, [`${folder}Gone.md`]: "old" }, { author: AUTHORS[0] });
  git.commit({ [`${folder}Gone.md`]: null }, { author: AUTHORS[0] });
  return git;
}

test.each(["", "docs"])("authors are those of git log, in the wiki at /%s", async (subdir) => {
  const git = historyIn(subdir && `${subdir}/`);
  const { web } = await serve(git, { subdir });
  const all = git.lines("log", "--format=%aN");
  const ofPage = all.slice(2);
  const authors = async (url) => (await web.get(url)).json.items.map(({ author }) => author);
  expect(ofPage).toContain("Joe Dev");
  expect(await authors("/-/api/v1/changes")).toEqual(all);
  expect(await authors("/-/api/v1/history/sub/Page.md")).toEqual(ofPage);
  const inFeed = async (url) =>
    [...(await web.get(url)).body.matchAll(/<name>(.*?)<\/name>/g)].map(([, name]) => name);
  expect(await inFeed("/-/changes.atom")).toEqual(all);
  expect(await inFeed("/-/feed/sub/Page")).toEqual(ofPage);

  const first = git.run("rev-list", "--max-parents=0", "HEAD");
  for (const url of [
    "/-/changes",
    "/-/history/sub/Page",
    `/-/history/sub/Page?rev=${first}`,
    "/-/blame/sub/Page",
    `/-/commit/${first}`,
    `/-/revert/${git.head}`,
    `/-/diff/sub/Page?to=${first}`,
    "/-/reports/deleted",
    "/Gone",
  ]) {
    const text = (await web.get(url)).text();
    expect(text, url).toContain("Jane Doe");
    expect(text, url).not.toContain("jd");
  }
});

test("a change to .mailmap shows at once under a page", async () => {
  const git = Git.with({ "Page.md": "text" }, { author: AUTHORS[0] });
  const { web, indexed } = await serve(git);
  expect((await web.get("/Page")).text()).toContain("jd");
  git.commit({ ".mailmap": MAILMAP });
  await indexed();
  for (const url of ["/Page", "/-/reports/untouched"])
    expect((await web.get(url)).text()).toContain("Jane Doe");
});

test("the filter by author finds a person's commits under every name, with the index and without", async () => {
  const git = historyIn("");
  // A commit that is not on the wiki's branch is not in the index, so its history is walked.
  const aside = git.commit({}, { branch: "aside", parents: [git.head] });
  const { web } = await serve(git);
  const log = git.lines("log", "--format=%H|%aN|%aE").map((line) => line.split("|"));
  for (const author of ["Jane Doe", "jane@example.org", "Bug Bot", "bugs@example.org", "No Address", "jd"]) {
    const theirs = log.filter((parts) => parts.includes(author)).map(([id]) => id);
    const query = `author=${encodeURIComponent(author)}`;
    const commits = async (more) =>
      (await web.get(`/-/api/v1/changes?${query}${more}`)).json.items.map(({ commit }) => commit);
    expect(await commits(""), author).toEqual(theirs);
    expect(await commits(`&rev=${aside}`), author).toEqual(theirs);
    expect(await commits("&folder=sub"), author).toEqual(
      theirs.filter((id) => id !== log[0][0] && id !== log[1][0]),
    );
  }
});
