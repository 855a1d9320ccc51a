import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

const MAILMAP = "Jane Doe <jane@laptop>\n";
const JANE = { author: "jd <jane@laptop>" };

test.each(["", "docs"])("every screen names authors as .mailmap says, in the wiki at /%s", async (subdir) => {
  const folder = subdir && `${subdir}/`;
  const git = Git.with({ [`${folder}sub/Page.md`]: "One\n" }, JANE);
  git.commit({ [`${folder}sub/Page.md`]: "One\nTwo\n" }, { author: "Joe <joe@example.org>" });
  git.commit({ ".mailmap": MAILMAP, [`${folder}Gone.md`]: "old" }, JANE);
  git.commit({ [`${folder}Gone.md`]: null }, JANE);
  const { web } = await serve(git, { subdir });
  const all = git.lines("log", "--format=%aN");
  const ofPage = all.slice(2);
  const authors = async (url) => (await web.get(url)).json.items.map(({ author }) => author);
  expect(await authors("/-/api/v1/changes")).toEqual(all);
  expect(await authors("/-/api/v1/history/sub/Page.md")).toEqual(ofPage);
  expect(await authors("/-/api/v1/changes?author=Jane%20Doe&folder=/sub/")).toEqual(["Jane Doe"]);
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
  const git = Git.with({ "Page.md": "text" }, JANE);
  const { web, indexed } = await serve(git);
  expect((await web.get("/Page")).text()).toContain("jd");
  git.commit({ ".mailmap": MAILMAP });
  await indexed();
  for (const url of ["/Page", "/-/reports/untouched"])
    expect((await web.get(url)).text()).toContain("Jane Doe");
});
