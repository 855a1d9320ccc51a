import { describe, expect, test } from "vitest";
import { dayClock, onEachEngine } from "../../e2e/support/accounts.ts";
import { EffectiveAccess } from "./effective-access.ts";
import { userFromProxy } from "./identify-vouched.ts";
import { decideRoles } from "./policy.ts";
import { newRecord } from "./wiki-records.ts";

/** Returns the roles that the server gives a user, by wiki. */
async function decide(accounts, user, anonymous = "none") {
  const sources = { accounts, settings: { anonymous }, records: await accounts.wikis.list(), hosted: true };
  return decideRoles({ by: "proxy", user, maxRole: "admin" }, sources);
}

/** Signs Jo in through a proxy, and returns the role that she then has on the first wiki. */
async function roleWithGroups(accounts, ...groups) {
  const user = await userFromProxy({ accounts }, { proxyName: "jo", displayName: "", email: "", groups });
  return (await decide(accounts, user)).main ?? "none";
}

onEachEngine((newAccounts) => {
  test("groups and grants ignore case, keep the first spelling, and are sorted", async () => {
    const { users, groups, grants } = await newAccounts();
    for (const name of ["Bob", "ada"]) await users.add(name, {}, null);
    for (const name of ["Team", "ops"]) await groups.add(name);
    await expect(groups.add("TEAM")).rejects.toThrow(/already is a group/);
    for (const name of ["bob", "ADA", "Bob"]) await groups.join("@team", name);
    await groups.join("OPS", "ada");
    await groups.leave("ops", "Ada");
    await groups.join("OPS", "bob");
    expect(await groups.list()).toMatchObject([
      { name: "ops", members: ["Bob"] },
      { name: "Team", members: ["ada", "Bob"] },
    ]);
    expect((await users.get("bob")).groups).toEqual(["ops", "Team"]);

    for (const who of ["BOB", "ada", "@TEAM", "anonymous"]) await grants.set("MAIN", who, "read");
    await grants.set("main", "bob", "write");
    for (const who of ["ADA", "anonymous"]) await grants.set("main", who, "none");
    await groups.remove("team");
    expect(await grants.list("main")).toEqual([
      { who: "anonymous", role: "none" },
      { who: "Bob", role: "write" },
    ]);
    await expect(grants.set("main", "ops", "read")).rejects.toThrow("For the group, write “@ops”");
  });

  describe("a proxy's group", () => {
    test("may have any shape, and can be granted before or after the proxy has named it", async () => {
      const accounts = await newAccounts();
      const { groups, grants } = accounts;
      for (const group of ["/editors", "eng@example.org", "R&D", "Équipe  A", "@ops", "CN=<x>"]) {
        expect(await roleWithGroups(accounts, "other", group), group).toBe("none");
        await grants.set("main", `@${group}`, "read");
        expect(await roleWithGroups(accounts, "other", group), group).toBe("read");
        await groups.remove(`@${group}`);
        expect(await roleWithGroups(accounts), group).toBe("none");
        await groups.add(`@${group}`);
        await grants.set("main", `@${group}`, "read");
        expect(await roleWithGroups(accounts, "other", group), group).toBe("read");
      }
      await expect(grants.set("main", "@unheard-of", "read")).rejects.toThrow(/Add it first/);
      await expect(groups.add("two\nlines")).rejects.toThrow(/on one line/);
    });

    test("is listed once however it is spelled, until it expires", async () => {
      const { users, groups, vouched } = await newAccounts();
      const goToDay = dayClock();
      for (const name of ["ada", "Bob"]) await users.add(name, {}, null);
      await vouched.remember("Bob", { groups: ["STAFF", "Ops", "dev"], role: null });
      await vouched.remember("ada", { groups: ["staff", "Staff"], role: null });
      await groups.add("staff");
      expect(await groups.notAdded()).toEqual(["dev", "Ops"]);
      expect(await groups.list()).toEqual([{ name: "staff", members: [], vouchedMembers: ["ada", "Bob"] }]);
      await expect(groups.leave("staff", "bob")).rejects.toThrow(/by single sign-on/);
      goToDay(31);
      expect([await groups.notAdded(), (await users.get("bob")).groups]).toEqual([[], []]);
    });
  });

  describe("the explanation of a role", () => {
    test("names each source", async () => {
      const accounts = await newAccounts();
      const { users, groups, grants, vouched } = accounts;
      await users.add("root", { admin: true }, null);
      await users.add("sue", {}, null);
      await grants.set("main", "sue", "write");
      const explain = async (who, given) =>
        (await EffectiveAccess.load(accounts, "MAIN", "read")).explainDifference(who, given);
      expect(await explain("sue", "write")).toBe(null);
      expect(await explain("root", "none")).toMatch(
        /“admin” on main, because they are an admin of the server/,
      );
      expect(await explain("signed-in", "none")).toMatch(
        /^Everyone who .*“read”.*anonymous \(by the server's setting\)/,
      );

      await groups.add("leads");
      await groups.join("leads", "sue");
      await vouched.remember("sue", { groups: ["R&D"], role: null });
      for (const group of ["@leads", "@R&D"]) await grants.set("main", group, "admin");
      expect(await explain("sue", "write")).toMatch(
        /“admin” on main, because @leads and @R&D have that role/,
      );

      await grants.set("main", "@leads", "none");
      await grants.set("main", "anonymous", "suggest");
      expect(await explain("@leads", "none")).toMatch(
        /^Everyone in @leads .*“suggest”.*because anonymous has/,
      );
      await users.disable("sue");
      expect(await explain("sue", "write")).toMatch(/no access to main, because the account is disabled/);
    });

    test("agrees with the role that the server gives, on the first wiki and on another", async () => {
      const accounts = await newAccounts();
      const { users, grants, vouched, wikis } = accounts;
      await wikis.add(newRecord("ops"));
      await users.add("root", { admin: true }, null);
      for (const name of ["plain", "given", "granted"]) await users.add(name, {}, null);
      await vouched.remember("given", { groups: [], role: "write" });
      await grants.set("ops", "granted", "suggest");
      for (const anonymous of ["none", "read"]) {
        for (const user of await users.list()) {
          const roles = await decide(accounts, user, anonymous);
          for (const wiki of ["main", "ops"]) {
            const access = await EffectiveAccess.load(accounts, wiki, anonymous);
            expect((await access.find(user.name)).role, `${user.name} on ${wiki}`).toBe(
              roles[wiki] ?? "none",
            );
          }
        }
      }
    });
  });

  test("a wiki's grants and remotes go with it, and the first wiki stays", async () => {
    const { wikis, grants, remotes } = await newAccounts();
    await wikis.add(newRecord("Aaa"));
    await wikis.update({ ...newRecord("AAA"), branch: "docs", branchFromHead: true });
    expect(await wikis.list()).toEqual([
      newRecord("main"),
      { ...newRecord("Aaa"), repo: "AAA.git", branch: "docs", branchFromHead: true },
    ]);
    await grants.set("aaa", "signed-in", "read");
    for (const wiki of ["main", "aaa"]) await remotes.add(wiki, "origin", { url: "/srv/wiki.git" });
    await wikis.remove("aaa");
    expect([await grants.list("Aaa"), await remotes.list()]).toMatchObject([[], [{ wiki: "main" }]]);
    await expect(wikis.remove("MAIN")).rejects.toThrow(/can't be removed/);
  });

  test("changes to a remote that are made at once are all kept", async () => {
    const first = await newAccounts();
    const second = await first.connect();
    await first.remotes.add("main", "origin", { url: "/srv/wiki.git" });
    await Promise.all([
      first.remotes.pause("main", "origin", "Why."),
      first.remotes.setState("main", "origin", { restored: true }),
      second.remotes.set("main", "origin", { pushBranch: "edits" }),
    ]);
    await first.db.refresh();
    expect(await first.remotes.list()).toMatchObject([
      { paused: "Why.", restored: true, pushBranch: "edits" },
    ]);
  });
});
