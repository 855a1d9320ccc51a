import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { collect } from "../../../e2e/support/random.ts";
import { openWiki } from "../../../e2e/support/wiki.ts";
import { fileHistory } from "./history.ts";
import { recentRevisions } from "./recent-changes.ts";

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
  const { wiki } = await openWiki(git, { subdir });
  const all = git.lines("log", "--format=%aN");
  const ofPage = all.slice(2);
  const authors = async (revisions) => (await collect(revisions)).map(({ commit }) => commit.author.name);
  expect(ofPage).toContain("Joe Dev");
  expect(await authors(recentRevisions(wiki, wiki.tip(), {}))).toEqual(all);
  expect(await authors(fileHistory(wiki, wiki.tip(), "sub/Page.md"))).toEqual(ofPage);
});

test("the filter by author finds a person's commits under every name, with the catalog and without", async () => {
  const git = historyIn("");
  // A commit that is not on the wiki's branch is not in the catalog, so its history is walked.
  const aside = git.commit({}, { branch: "aside", parents: [git.head] });
  const { wiki } = await openWiki(git);
  const log = git.lines("log", "--format=%H|%aN|%aE").map((line) => line.split("|"));
  for (const author of ["Jane Doe", "jane@example.org", "Bug Bot", "bugs@example.org", "No Address", "jd"]) {
    const theirs = log.filter((parts) => parts.includes(author)).map(([id]) => id);
    const commits = async (snapshot, folder?) =>
      (await collect(recentRevisions(wiki, snapshot, { author, folder }))).map(({ commit }) => commit.id);
    expect(await commits(wiki.tip()), author).toEqual(theirs);
    expect(await commits(wiki.snapshotAt(aside)), author).toEqual(theirs);
    expect(await commits(wiki.tip(), "sub"), author).toEqual(
      theirs.filter((id) => id !== log[0][0] && id !== log[1][0]),
    );
  }
});
