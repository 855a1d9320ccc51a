import { expect, test } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { member } from "../../../e2e/support/team.ts";

async function withSue(flags = {}) {
  const wiki = await serve({ "Home.md": "" }, flags);
  return {
    ...wiki,
    accounts: wiki.site.accounts,
    root: await member(wiki, "root", "site-admin"),
    sue: await member(wiki, "sue", "write"),
    run: (...args) => barewiki(["wiki", ...args, "--data", wiki.site.paths.data]),
  };
}

test("the command says when a person is left with another role than it gave", async () => {
  const { run, sue } = await withSue();
  expect(run("grant", "main", "signed-in", "read")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(run("grant", "main", "SUE", "none")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      "sue still has the role “read” on main, because signed-in has that role.",
    ),
  });
  expect((await sue.get("/")).status).toBe(200);
  expect(run("grant", "main", "signed-in", "none").stderr).toContain("If the server runs with --anonymous");
  expect((await sue.get("/")).status).toBe(403);
});

test("the settings screen says the same, and lists what each person may do", async () => {
  const { root } = await withSue({ anonymous: "read" });
  const grant = (who, role) => root.post("/-/settings", { do: "grant", who, role });
  expect((await grant("signed-in", "suggest")).location).toBe("/-/settings");

  const lowered = await (await grant("sue", "read")).follow();
  expect(lowered.texts("main .what")).toContain("sue readreally “suggest”, because signed-in has that role");
  const removed = await (await grant("sue", "none")).follow();
  expect(removed.text(".notice")).toBe(
    "sue still has the role “suggest” on main, because signed-in has that role.",
  );
  expect(removed.texts(".row-details .what")).toEqual([
    "root adminbecause they are an admin of the server",
    "sue suggestbecause signed-in has that role",
  ]);
});

test("adding a removed wiki's name again says that its pages are back, and its grants are not", async () => {
  const { run, root, sue, accounts } = await withSue();
  const add = { do: "addWiki", wiki: "ops" };
  expect((await root.post("/-/admin/wikis", add)).status).toBe(303);
  await accounts.grants.set("ops", "sue", "read");
  await root.post("/~ops/-/edit/Old", { content: "Old words" });

  await accounts.wikis.remove("ops");
  expect(run("add", "ops").stderr).toMatch(/not a new wiki.*ops\.git.*only admins can read it/);
  expect((await root.get("/~ops/Old")).text(".prose")).toBe("Old words");
  expect((await sue.get("/~ops/Old")).status).toBe(404);

  await accounts.wikis.remove("ops");
  expect((await root.post("/-/admin/wikis", add)).text(".notice")).toContain("not a new wiki");
});
