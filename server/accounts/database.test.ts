import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { onEachEngine } from "../../e2e/support/accounts.ts";

/** A promise that the test resolves. */
function gate() {
  let open = null;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** Begins a transaction that adds Ada, and keeps it open until `commit` or `fail` is called. */
async function holdTransaction({ db, users }) {
  const written = gate();
  const verdict = gate();
  const transaction = db.write(async () => {
    await users.add("ada", {}, null);
    written.open();
    if ((await verdict.opened) === "fail") throw new Error("undone");
  });
  await written.opened;
  const end = (how) => {
    verdict.open(how);
    return transaction.catch((error) => error.message);
  };
  return { commit: () => end("commit"), fail: () => end("fail") };
}

const userNames = async ({ users }) => (await users.list()).map(({ name }) => name);

onEachEngine((newAccounts) => {
  test("nested writes are one transaction, which sees its own rows and is undone as a whole", async () => {
    const { db, users, groups } = await newAccounts();
    expect(await users.find("ada")).toBe(null);
    const failing = db.write(async () => {
      await users.add("ada", {}, null);
      await nextTurn();
      await Promise.all([groups.add("a"), groups.add("b")]);
      await groups.join("a", "ada");
      expect((await users.find("ada")).groups).toEqual(["a"]);
      throw new Error("undone");
    });
    await expect(failing).rejects.toThrow("undone");
    expect([await users.find("ada"), await groups.names()]).toEqual([null, []]);
  });

  test("another request neither reads the rows of an open transaction, nor writes as part of it", async () => {
    const accounts = await newAccounts();
    const transaction = await holdTransaction(accounts);
    const read = accounts.users.find("ada");
    const write = accounts.users.add("bob", {}, null);
    await nextTurn();
    expect(await transaction.fail()).toBe("undone");
    await write;
    expect([await read, await userNames(accounts)]).toEqual([null, ["bob"]]);
  });

  test("work that a transaction left behind does not become part of a later one", async () => {
    const accounts = await newAccounts();
    const later = gate();
    let leftBehind = null;
    await accounts.db.write(async () => {
      leftBehind = later.opened.then(() => accounts.users.add("bob", {}, null));
    });
    const transaction = await holdTransaction(accounts);
    later.open();
    await nextTurn();
    await transaction.fail();
    await leftBehind;
    expect(await userNames(accounts)).toEqual(["bob"]);
  });

  test("a cached read builds no query, and does not wait for a transaction", async () => {
    const accounts = await newAccounts();
    const query = vi.fn((db) => db.selectFrom("wikis").select("name").execute());
    const read = async () => {
      await accounts.db.refresh();
      return accounts.db.readCached("key", query);
    };
    const first = await read();
    const transaction = await holdTransaction(accounts);
    expect(await read()).toBe(first);
    expect(query).toHaveBeenCalledTimes(1);
    await transaction.commit();
    expect(await read()).not.toBe(first);
  });

  test("neither a read that began before a change nor one that failed is cached", async () => {
    const { db, users } = await newAccounts();
    const selectNames = (reader) => reader.selectFrom("users").select("name").execute();
    const hasRead = gate();
    const mayReturn = gate();
    const slow = db.readCached("key", async (reader) => {
      const rows = await selectNames(reader);
      hasRead.open();
      await mayReturn.opened;
      return rows;
    });
    await hasRead.opened;
    await users.add("ada", {}, null);
    mayReturn.open();
    expect(await slow).toEqual([]);
    expect(await db.readCached("key", selectNames)).toEqual([{ name: "ada" }]);

    await expect(db.readCached("other", () => Promise.reject(new Error("once")))).rejects.toThrow("once");
    expect(await db.readCached("other", selectNames)).toEqual([{ name: "ada" }]);
  });

  test("a second connection reads beside an open transaction, and its write waits without stopping the thread", async () => {
    const first = await newAccounts();
    const second = await first.connect();
    const transaction = await holdTransaction(first);
    const write = second.users.add("ADA", {}, null).catch((error) => error.code);
    await nextTurn();
    await second.db.refresh();
    expect(await second.users.hasAny()).toBe(false);
    await transaction.commit();
    expect([await write, await userNames(second)]).toEqual(["NAME_TAKEN", ["ada"]]);
  });

  test("another process's change is noticed at the next refresh, and only a change raises the version", async () => {
    const first = await newAccounts();
    const second = await first.connect();
    await first.db.refresh();
    const { version } = first.db;
    expect(await first.users.hasAny()).toBe(false);
    await first.db.refresh();
    expect(first.db.version).toBe(version);
    await second.users.add("ada", {}, null);
    await first.db.refresh();
    expect([await first.users.hasAny(), first.db.version > version]).toEqual([true, true]);
  });

  test("closing waits for the reads and writes that were asked for, and refuses later ones", async () => {
    const accounts = await newAccounts();
    const transaction = await holdTransaction(accounts);
    const queued = Promise.all([accounts.users.add("bob", {}, null), accounts.groups.names()]);
    const closed = accounts.db.close();
    await expect(accounts.groups.add("late")).rejects.toMatchObject({ code: "NOT_READY" });
    await nextTurn();
    await transaction.commit();
    await Promise.all([queued, closed]);
    expect(await userNames(await accounts.connect())).toEqual(["ada", "bob"]);
  });

  test("an error of the database is told from one of ours", async () => {
    const { db, vouched, users } = await newAccounts();
    const failures = [vouched.remember("nobody", { groups: ["a"], role: null }), users.get("nobody")];
    const results = await Promise.allSettled(failures);
    expect(results.map(({ reason }) => db.engine.isDatabaseError(reason))).toEqual([true, false]);
  });
});
