import { describe, expect, test } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { accountName, behindProxy } from "../../../e2e/support/proxy.ts";
import { member } from "../../../e2e/support/team.ts";

describe("a name from a proxy", () => {
  test("may have any shape, can be used in a grant, and gives commits a readable author", async () => {
    const { git, accounts, as } = await behindProxy();
    for (const [user, more, author] of [
      ["f:12:jo", { name: "Jo Ødegård", email: "jo@example.org" }, "Jo Ødegård <jo@example.org>"],
      ["f:12:al", { email: "al.smith@example.org" }, "al.smith <al.smith@example.org>"],
      ["josé", {}, "josé <jose-d994@localhost>"],
      ["o'brien@example.org", {}, "o'brien@example.org <o'brien@example.org>"],
      ["-Qx9", { email: "quinn@example.org" }, "quinn <quinn@example.org>"],
      ["张伟", { email: "zw@example.org" }, "张伟 <zw@example.org>"],
      ["CORP\\sam", { name: "Sam <IT>" }, expect.stringMatching(/^Sam IT <CORP-sam-\w{4}@localhost>$/)],
    ]) {
      const client = as(user, more);
      expect((await client.get("/")).status, user).toBe(403);
      await accounts.grants.set("main", user, "write");
      expect((await client.edit("Home", user)).status, user).toBe(303);
      expect(git.run("log", "-1", "--format=%an <%ae>")).toEqual(author);
    }
  });

  test("never shares an account with another, however alike they are", async () => {
    const { as } = await behindProxy();
    const long = "x".repeat(300);
    const names = [
      ...["josé", "jose\u0301", "jose", "Jose", "jose-d994", "jo<se", "jose\u00a0", "\ufeffjose"],
      ...["f:12:jo", "f/12/jo", "-Qx9", "-qx9", "张伟", "王芳", `${long}a`, `${long}b`],
      ...["signed-in", "@editors", "app.42", "<>"],
    ];
    const visit = async () => {
      const found = [];
      for (const name of names) found.push(await accountName(as(name, { email: "same@example.org" })));
      return found;
    };
    const accounts = await visit();
    expect(new Set(accounts.map((name) => name.toLowerCase())).size).toBe(names.length);
    expect(accounts.filter((name) => /^(signed-in$|@|app\.)/.test(name))).toEqual([]);
    expect(accounts[names.indexOf("jose")]).toBe("jose");
    expect(await visit()).toEqual(accounts);
  });

  test("is read as Latin-1 if it is not UTF-8", async () => {
    const { web, accounts } = await behindProxy();
    await web.get("/", { "remote-user": "jos\xe9" });
    await web.get("/", { "remote-user": "jos\xe8" });
    const users = await accounts.users.list();
    expect(users.map(({ proxyName }) => proxyName).sort()).toEqual(["josè", "josé"]);
  });

  test("signs nobody in if it only says that there is no user", async () => {
    const { as, accounts } = await behindProxy();
    for (const name of ["", "anonymous", "(null)", "{http.reverse_proxy.header.Remote-User}"])
      expect(await accountName(as(name)), name).toBe(null);
    expect(await accounts.users.hasAny()).toBe(false);
  });

  test("of a disabled account is refused, and the text of a save is kept", async () => {
    const { git, accounts, as } = await behindProxy();
    await accounts.grants.set("main", "signed-in", "write");
    const editor = await as("josé").get("/-/edit/Home");
    await accounts.users.disable("josé");
    const save = await editor.submit({ content: "Mine" });
    expect([save.status, save.text("textarea"), git.commitCount]).toEqual([403, "Mine", 1]);
    expect(save.text()).toContain("This account is disabled");
    await accounts.users.enable("josé");
    expect((await editor.submit({ content: "Mine" })).status).toBe(303);
  });
});

describe("a local account with the name that a proxy sends", () => {
  test("is theirs if it was added with no other way in", async () => {
    const { accounts, as } = await behindProxy();
    await accounts.users.add("ada", { admin: true }, null);
    expect((await as("ada").get("/-/admin")).text()).toContain("Linked to the proxy's “ada”");
  });

  test("is theirs while a command has linked them", async () => {
    const { site, accounts, as } = await behindProxy();
    const run = (...args) => barewiki(["user", ...args, "--data", site.paths.data]);
    await accounts.users.add("admin", { admin: true }, "hash");
    const own = await accountName(as("Admin"));
    expect(run("link", "admin", "Admin").stderr).toContain(`had the account ${own}`);
    expect(await accountName(as("Admin"))).toBe("admin");
    expect(await accountName(as("admin"))).not.toBe("admin");
    expect(run("list").stdout).toContain("admin\t\tproxy=Admin\n");
    expect(run("link", "admin", "other")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Unlink it"),
    });
    expect(run("unlink", "admin").status).toBe(0);
    expect((await as("Admin").get("/-/admin")).status).toBe(403);
  });

  test("is linked on the admin screen, where nobody can cut the link that signs them in", async () => {
    const wiki = await behindProxy();
    const root = await member(wiki, "root", "site-admin");
    const link = { do: "link", user: "root", proxyName: "f:12:jo" };
    expect((await root.post("/-/admin", link)).status).toBe(303);
    const jo = wiki.as("f:12:jo");
    await member(wiki, "sam", "read");
    for (const form of [
      { do: "unlink", user: "root" },
      { ...link, user: "sam" },
    ])
      expect((await jo.post("/-/admin", form)).text()).toContain("signed in through this link");
    expect((await root.post("/-/admin", { do: "unlink", user: "root" })).status).toBe(303);
    expect((await jo.get("/-/admin")).status).toBe(403);
  });
});
