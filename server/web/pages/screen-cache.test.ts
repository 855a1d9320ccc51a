import { describe, expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member, otherWiki } from "../../../e2e/support/team.ts";
import { HtmlResponse } from "../http/html-response.ts";
import { ScreenCache } from "./screen-cache.ts";

describe("the cache", () => {
  const site = { records: [] };
  const snapshot = {};

  function recordingCache({ isCacheable = true } = {}) {
    const given = [];
    const cache = new ScreenCache(async (_site, _snapshot, input) => {
      given.push(input);
      return { response: await HtmlResponse.of(JSON.stringify(input)), isCacheable };
    });
    return { cache, given };
  }

  test("draws once for each input, however deep the difference lies", async () => {
    const { cache, given } = recordingCache();
    const inputs = [{ viewer: { groups: ["a", "b"] } }, { viewer: { groups: ["a,b"] } }];
    for (const input of [...inputs, ...inputs]) {
      const response = await cache.get(site, snapshot, input);
      expect(JSON.parse(response.body.toString())).toEqual(input);
    }
    expect(given).toEqual(inputs);
  });

  test("gives the screen nothing that is not in the key", async () => {
    const { cache, given } = recordingCache();
    const input = { name: "ada", roles: new Map([["main", "admin"]]), secret: () => "hush" };
    Object.defineProperty(input, "hidden", { value: "hush" });
    await cache.get(site, snapshot, input);
    expect(given).toEqual([{ name: "ada", roles: {} }]);
    expect(given[0].hidden).toBe(undefined);
  });

  test("draws again for another commit, and after a change to the site database", async () => {
    const { cache, given } = recordingCache();
    await cache.get(site, snapshot, 1);
    await cache.get(site, {}, 1);
    await cache.get({ records: [] }, snapshot, 1);
    expect(given).toHaveLength(3);
  });

  test("does not keep a screen that may change in a moment", async () => {
    const { cache, given } = recordingCache({ isCacheable: false });
    await cache.get(site, snapshot, 1);
    await cache.get(site, snapshot, 1);
    expect(given).toHaveLength(2);
  });
});

test("a page looks the same to each person, whoever has asked for it before them", async () => {
  const git = Git.with({ "Page.md": "# Page\n\n- [ ] A task\n\n## Part", "_Sidebar.md": "[[Page]]" });
  const wiki = await serve(git, { anonymous: "suggest" });
  await otherWiki(wiki, "team", { "Home.md": "", ".barewiki.yml": "title: Private" });
  const reader = await member(wiki, "rea", "read");
  await member(wiki, "tea", "read", "team");
  const people = [
    wiki.web,
    wiki.web.as({ cookie: "barewiki-theme=dark" }),
    reader,
    await member(wiki, "tea", "read"),
    await member(wiki, "wri", "write"),
    wiki.web.as({ authorization: `Bearer ${await issueToken(wiki, "wri")}` }),
    wiki.web.as({ authorization: `Bearer ${await issueToken(wiki, "wri", true)}` }),
    await member(wiki, "adm", "admin"),
    await member(wiki, "root", "site-admin"),
  ];

  const unshared = [];
  for (const [index, person] of people.entries()) {
    // A change to the site database empties the cache, so this person is the first to ask.
    await wiki.site.accounts.groups.add(`group${index}`);
    unshared.push((await person.get("/Page")).body);
  }
  expect(new Set(unshared).size).toBe(people.length);

  for (const round of ["filling the cache", "from the cache"]) {
    for (const [index, person] of people.entries()) {
      expect((await person.get("/Page")).body, `${index}, ${round}`).toBe(unshared[index]);
    }
  }
});
