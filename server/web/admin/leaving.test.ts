import { describe, expect, test } from "vitest";
import { dayClock } from "../../../e2e/support/accounts.ts";
import { barewiki } from "../../../e2e/support/command.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member } from "../../../e2e/support/team.ts";
import { hashPassword } from "../../accounts/passwords.ts";

const REFS = "/-/git/main.git/info/refs?service=git-upload-pack";
const bearer = (token) => ({ authorization: `Bearer ${token}` });
const basic = (token) => ({ authorization: `Basic ${btoa(`git:${token}`)}` });

async function makeLinks(admin) {
  const invitation = await admin.post("/-/admin", { do: "invite", wiki: "main", role: "admin" });
  const reset = await admin.post("/-/admin", { do: "reset", user: "sam" });
  return [invitation, reset].map((answer) => new URL(answer.text(".secret")).pathname);
}

describe("the links that an admin has made", () => {
  test.each(["removeUser", "disable", "demote"])(
    "end for good with %s, and other admins' stay",
    async (action) => {
      const wiki = await serve({ "Home.md": "" });
      const { users, secrets } = wiki.site.accounts;
      await member(wiki, "sam", "read");
      const root = await member(wiki, "root", "site-admin");
      const theirs = await makeLinks(await member(wiki, "eve", "site-admin"));
      const others = await makeLinks(root);
      const unsigned = `/-/join/${await secrets.issue("reset", "root", {})}`;
      const statuses = (paths) => Promise.all(paths.map(async (path) => (await wiki.web.get(path)).status));
      expect(await statuses([...theirs, unsigned])).toEqual([200, 200, 200]);

      expect((await root.post("/-/admin", { do: action, user: "EVE" })).status).toBe(303);
      if (action === "removeUser") await users.add("eve", {}, null);
      await users.enable("eve");
      await users.update("eve", { admin: true });
      expect(await statuses([...theirs, unsigned])).toEqual([404, 404, 404]);
      expect(await statuses(others)).toEqual([200, 200]);
    },
  );

  test("end when the only account is removed, and a first-admin link does not come back", async () => {
    const wiki = await serve({ "Home.md": "" });
    const setup = (await wiki.web.post("/-/admin", { do: "first" })).location;
    const root = await member(wiki, "root", "site-admin");
    const invited = await root.post("/-/admin", { do: "invite", wiki: "main", role: "read" });
    await wiki.site.accounts.users.remove("root");
    expect((await wiki.web.get(setup)).status).toBe(404);
    await member(wiki, "next", "site-admin");
    expect((await wiki.web.get(new URL(invited.text(".secret")).pathname)).status).toBe(404);
  });
});

describe("a disabled account", () => {
  test("gets in by no sign-in, password, link or token, and has its password and tokens back once enabled", async () => {
    const wiki = await serve({ "Home.md": "" });
    const { web, site } = wiki;
    const run = (...args) => barewiki(["user", ...args, "--data", site.paths.data]);
    const signIn = (password) => web.post("/-/sign-in", { username: "sam", password });
    const root = await member(wiki, "root", "site-admin");
    await member(wiki, "sam", "write");
    await site.accounts.users.setPassword("sam", await hashPassword("correct horse"));
    const sam = await member(wiki, "sam", "write");
    const token = await issueToken(wiki, "sam");
    const [, reset] = await makeLinks(root);
    const editor = await sam.get("/-/edit/Home");

    expect(run("disable", "sam").status).toBe(0);
    const save = await editor.submit({ content: "Mine" });
    expect([save.status, save.fields.content]).toEqual([401, "Mine"]);
    expect((await web.get("/-/api/v1/pages", bearer(token))).status).toBe(401);
    expect((await web.get(REFS, basic(token))).status).toBe(401);
    expect((await web.get(reset)).status).toBe(404);
    const [right, wrong] = [await signIn("correct horse"), await signIn("wrong")];
    expect([right.status, right.headers["set-cookie"]]).toEqual([401, undefined]);
    expect([right.text().includes("disabled"), wrong.text().includes("disabled")]).toEqual([true, false]);
    expect(run("list").stdout).toContain("sam@example.com\t\tdisabled\n");
    expect(run("token", "sam")).toMatchObject({ status: 1, stdout: "" });
    expect((await root.post("/-/admin", { do: "reset", user: "sam" })).text()).toContain(
      "Enable the account",
    );

    await root.post("/-/admin", { do: "enable", user: "sam" });
    expect((await web.get(REFS, basic(token))).status).toBe(200);
    expect((await signIn("correct horse")).status).toBe(303);
    expect((await sam.get("/")).location).toMatch(/sign-in/);
  });
});

describe("a token that expires", () => {
  test("works until then, whether a command or the account screen made it", async () => {
    const wiki = await serve({ "Home.md": "" });
    const run = (...args) => barewiki(["user", "token", "sam", ...args, "--data", wiki.site.paths.data]);
    const sam = await member(wiki, "sam", "read");
    const tokens = [
      run("--expires", "90d").stdout.trim(),
      (await sam.post("/-/account", { do: "token", expires: "7d" })).text(".secret"),
      (await sam.post("/-/account", { do: "token" })).text(".secret"),
    ];
    expect(run("--list").stdout).toMatch(
      /^\w+\tCommand line\t\texpires \d{4}-\S+Z\n.*expires.*\n\w+\tToken\n$/,
    );
    expect((await sam.get("/-/account")).all("main time").length).toBe(2);
    expect(run("--expires", "90")).toMatchObject({ status: 2, stderr: expect.stringContaining("90d") });

    const goToDay = dayClock();
    const statusesAfter = (days) => {
      goToDay(days);
      return Promise.all(tokens.map(async (token) => (await wiki.web.get("/", bearer(token))).status));
    };
    expect(await statusesAfter(6)).toEqual([200, 200, 200]);
    expect(await statusesAfter(89)).toEqual([200, 401, 200]);
    expect(await statusesAfter(91)).toEqual([401, 401, 200]);
  });
});

test("an admin sees and revokes anyone's token, and nobody else does", async () => {
  const wiki = await serve({ "Home.md": "" });
  const root = await member(wiki, "root", "site-admin");
  await member(wiki, "sam", "read");
  const token = await issueToken(wiki, "sam");
  const [id] = (await root.get("/-/admin")).values(".row-details [name=id]", "value");
  const revoke = { do: "revoke", user: "sam", id };
  expect((await (await member(wiki, "bob", "read")).post("/-/account", revoke)).status).toBe(404);
  expect((await root.post("/-/admin", revoke)).status).toBe(303);
  expect((await wiki.web.get("/", bearer(token))).status).toBe(401);
});
