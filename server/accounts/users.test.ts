import { describe, expect, test } from "vitest";
import { dayClock, onEachEngine } from "../../e2e/support/accounts.ts";
import { DAY_MS } from "./lifetime.ts";
import { hashPassword } from "./passwords.ts";
import { newRecord } from "./wiki-records.ts";

const PASSWORD = "correct horse";
const HASH = await hashPassword(PASSWORD);
const TOKEN = { label: "Test", readOnly: false };

/** Returns "ok" or the error's code for each, sorted. */
async function outcomes(attempts) {
  const results = await Promise.allSettled(attempts);
  return results.map(({ reason }) => (reason ? reason.code : "ok")).sort();
}

onEachEngine((newAccounts) => {
  describe("a user", () => {
    test("is found and sorted without regard to the case of A to Z, and of no other letter", async () => {
      const { users } = await newAccounts();
      for (const name of ["Kim", "ada", "Bob"]) await users.add(name, {}, null);
      expect((await users.list()).map(({ name }) => name)).toEqual(["ada", "Bob", "Kim"]);
      expect([(await users.find("kIM")).name, await users.find("\u212aim")]).toEqual(["Kim", null]);
      await expect(users.add("KIM", {}, null)).rejects.toThrow(/already is a user/);
      await users.update("KIM", { email: "kim@example.org" });
      expect(await users.get("kim")).toMatchObject({ displayName: "Kim", email: "kim@example.org" });
    });

    test("leaves no grant, group, token or id to a later user of the same name", async () => {
      const { users, groups, grants, secrets, vouched } = await newAccounts();
      const old = await users.add("Sam", {}, null);
      await groups.add("team");
      await groups.join("team", "sam");
      await grants.set("main", "SAM", "write");
      await vouched.remember("Sam", { groups: ["staff"], role: "read" });
      const token = await secrets.issue("token", "Sam", TOKEN);
      await users.remove("sam");
      const next = await users.add("Sam", {}, null);
      expect([next.groups, next.givenRole, next.id === old.id]).toEqual([[], null, false]);
      expect([await grants.list("main"), await secrets.find("token", token)]).toEqual([[], null]);
    });

    test("gets no sign-in if the account changes after the password was checked", async () => {
      const accounts = await newAccounts();
      const { users, secrets } = accounts;
      await users.add("ada", {}, HASH);
      const ada = await users.authenticate("ADA", PASSWORD);
      expect((await secrets.find("session", await accounts.startSession(ada))).user).toBe("ada");
      await users.disable("ada");
      expect(await accounts.startSession(ada)).toBe(null);
      await users.enable("ada");
      await users.setPassword("ada", "another hash");
      expect(await accounts.startSession(ada)).toBe(null);
      await users.remove("ada");
      expect(await accounts.startSession(ada)).toBe(null);
    });

    test("is added once if an application names them to two processes at the same moment", async () => {
      const first = await newAccounts();
      const servers = [first, first, await first.connect()];
      const found = await Promise.all(servers.map(({ users }) => users.findOrAdd("app.42", {})));
      expect(new Set(found.map(({ id }) => id)).size).toBe(1);
    });
  });

  describe("the last admin", () => {
    const LEAVE = {
      remove: (users, name) => users.remove(name),
      disable: (users, name) => users.disable(name),
      demote: (users, name) => users.update(name, { admin: false }),
    };

    test.each(Object.keys(LEAVE))("stays if two admins %s each other at once", async (action) => {
      const first = await newAccounts();
      const second = await first.connect();
      await first.users.add("sam", {}, null);
      for (const name of ["ada", "bob", "eve"]) await first.users.add(name, { admin: true }, null);
      const leave = LEAVE[action];
      const attempts = [leave(first.users, "ada"), leave(first.users, "bob"), leave(second.users, "eve")];
      expect(await outcomes(attempts)).toEqual(["BAD_INPUT", "ok", "ok"]);
    });

    test("is not replaced by a disabled one", async () => {
      const { users } = await newAccounts();
      for (const name of ["root", "eve"]) await users.add(name, { admin: true }, null);
      await users.disable("eve");
      for (const leave of Object.values(LEAVE)) {
        await expect(leave(users, "root")).rejects.toThrow("is the only admin");
      }
      await users.remove("eve");
      expect(await users.find("eve")).toBe(null);
    });
  });

  describe("a one-time link", () => {
    test("makes one account if it is used twice at once, and survives a refusal", async () => {
      const first = await newAccounts();
      const second = await first.connect();
      await first.users.add("root", { admin: true }, null);
      const link = await first.secrets.issue("invitation", null, { wiki: "main", role: "write" });
      await expect(first.redeem(link, "ROOT", {}, PASSWORD)).rejects.toThrow(/already is a user/);
      const attempts = [first.redeem(link, "ada", {}, PASSWORD), second.redeem(link, "bob", {}, PASSWORD)];
      expect(await outcomes(attempts)).toEqual(["NOT_FOUND", "ok"]);
      await first.db.refresh();
      expect(await first.grants.list("main")).toEqual([{ who: "ada", role: "write" }]);
    });

    test("stays, even without a recorded maker, when someone who is no admin leaves", async () => {
      const accounts = await newAccounts();
      const { users, secrets, grants } = accounts;
      await users.add("root", { admin: true }, null);
      await users.add("sam", {}, null);
      await grants.set("main", "sam", "admin");
      const unsigned = await secrets.issue("invitation", null, { wiki: "main", role: "read" });
      await users.update("sam", { admin: false });
      await users.remove("sam");
      expect(await accounts.kindOfLink(unsigned)).toBe("invitation");
    });

    test("ends with the admin who made it, or with the wiki that it invites to", async () => {
      const { users, secrets, wikis } = await newAccounts();
      for (const name of ["root", "eve"]) await users.add(name, { admin: true }, null);
      await wikis.add(newRecord("Ops"));
      await secrets.issue("invitation", null, { wiki: "Ops", role: "read", issuer: "root" });
      await secrets.issue("invitation", null, { wiki: "main", role: "write", issuer: "root" });
      await secrets.issue("invitation", null, { wiki: "main", role: "admin", issuer: "eve" });
      await secrets.issue("reset", "root", { issuer: "eve" });
      await users.disable("EVE");
      await wikis.remove("ops");
      expect(await secrets.list("invitation", null)).toMatchObject([{ detail: { role: "write" } }]);
      expect(await secrets.listAll("reset")).toEqual([]);
    });
  });

  describe("a secret", () => {
    test("is listed and revoked only for its own user and kind", async () => {
      const { users, secrets } = await newAccounts();
      for (const name of ["ada", "bob"]) await users.add(name, {}, null);
      const token = await secrets.issue("token", "ada", TOKEN);
      const [{ id }] = await secrets.list("token", "ada");
      expect([await secrets.list("token", "bob"), await secrets.list("token", null)]).toEqual([[], []]);
      expect(await secrets.find("session", token)).toBe(null);
      const attempts = ["bob", null].map((user) => secrets.revoke("token", user, id));
      expect(await outcomes(attempts)).toEqual(["NOT_FOUND", "NOT_FOUND"]);
      await secrets.revoke("token", "ada", id);
      expect([await secrets.find("token", token), await secrets.spend(token)]).toEqual([null, false]);
    });

    test("expires even while it is cached, unless it is a sign-in that was prolonged", async () => {
      const { users, secrets } = await newAccounts();
      const goToDay = dayClock();
      await users.add("ada", {}, null);
      const token = await secrets.issue("token", "ada", TOKEN, 35 * DAY_MS);
      const cookie = await secrets.issue("session", "ada", {});
      const prolong = async () => secrets.prolong(cookie, await secrets.find("session", cookie));
      goToDay(20);
      expect([await prolong(), await prolong()]).toEqual([true, false]);
      expect(await secrets.find("token", token)).toMatchObject({ user: "ada", detail: TOKEN });
      goToDay(40);
      expect([await secrets.find("token", token), await secrets.list("token", "ada")]).toEqual([null, []]);
      expect(await secrets.find("session", cookie)).not.toBe(null);
    });
  });
});
