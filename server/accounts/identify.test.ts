import { pino } from "pino";
import { expect, test } from "vitest";
import { onEachEngine } from "../../e2e/support/accounts.ts";
import { findActor } from "./identify.ts";
import { newRecord } from "./wiki-records.ts";

onEachEngine((newAccounts) => {
  /** A server with the wikis "main" and "team", where ada may write to "team". No HTTP is involved. */
  async function newServer({ anonymous = "none", hosted = false } = {}) {
    const accounts = await newAccounts();
    await accounts.wikis.add(newRecord("team"));
    await accounts.users.add("ada", { displayName: "Ada" }, null);
    await accounts.grants.set("team", "ada", "write");
    return {
      accounts,
      hosted,
      records: await accounts.wikis.list(),
      settings: { anonymous, anonymousName: "Visitor" },
      localUser: { name: "Local", email: "local@example.org" },
      log: pino({ level: "silent" }),
    };
  }

  const issueToken = ({ accounts }, readOnly) =>
    accounts.secrets.issue("token", "ada", { label: "", readOnly });

  test("a token gives its user's roles and name, and a read-only one no more than reading", async () => {
    const server = await newServer({ anonymous: "suggest" });
    const actor = await findActor(server, { token: await issueToken(server, false) });
    expect(actor.roles).toEqual({ main: "suggest", team: "write" });
    expect(actor.author).toEqual({ name: "Ada", email: "ada@localhost" });
    const limited = await findActor(server, { token: await issueToken(server, true) });
    expect(limited.roles).toEqual({ main: "read", team: "read" });
  });

  test("a bad token is refused, and falls back neither to a sign-in nor to what visitors may do", async () => {
    const server = await newServer({ anonymous: "write" });
    const session = await server.accounts.secrets.issue("session", "ada", {});
    expect((await findActor(server, { session })).user.name).toBe("ada");
    const actor = await findActor(server, { token: "bw_wrong", session });
    expect([actor.by, actor.roles, actor.refusal.code]).toEqual(["nobody", {}, "UNAUTHENTICATED"]);
  });

  test("what visitors and an application's users are given holds on the first wiki alone", async () => {
    const server = await newServer({ anonymous: "read", hosted: true });
    expect((await findActor(server, {})).roles).toEqual({ main: "read" });
    const hostUser = { name: "Kim", role: "admin" };
    expect((await findActor(server, { hostUser })).roles).toEqual({ main: "admin" });
  });

  test("visitors own suggestions only by their secret", async () => {
    const server = await newServer();
    const ownerKey = async (visitorSecret) => (await findActor(server, { visitorSecret })).ownerKey;
    expect(await ownerKey(undefined)).toBe("");
    expect(await ownerKey("one")).toBe(await ownerKey("one"));
    expect(await ownerKey("one")).not.toBe(await ownerKey("two"));
  });
});
