import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { Sql } from "../../support/sqlite.ts";
import { Accounts } from "../accounts.ts";
import { SqliteEngine } from "./engine.ts";
import { MIGRATIONS } from "./migrations/index.ts";

const newFile = () => join(temporaryFolder(), "site.db");

async function open(file) {
  const accounts = new Accounts(await SqliteEngine.open(file));
  onTestFinished(() => accounts.db.close());
  return accounts;
}

/** A connection such as another program would have. */
function connect(file) {
  const sqlite = new Sql(file, 0);
  onTestFinished(() => sqlite.close());
  return sqlite;
}

test("site.db is migrated step by step, a failed step changes nothing, and a newer version is refused", async () => {
  const file = newFile();
  const old = await SqliteEngine.open(file, MIGRATIONS.slice(0, 1));
  old.sqlite.run("INSERT INTO users VALUES ('ada', 'Ada', '', NULL, 1)");
  await old.close();
  const failing = [...MIGRATIONS, "DROP TABLE members; DELETE FROM users; nonsense"];
  await expect(SqliteEngine.open(file, failing)).rejects.toThrow(/can't be opened/);
  expect(await (await open(file)).users.list()).toMatchObject([{ displayName: "Ada" }]);

  const newer = await SqliteEngine.open(file, [...MIGRATIONS, "ALTER TABLE users ADD COLUMN later TEXT"]);
  expect(newer.sqlite.column("SELECT name FROM users WHERE later IS NULL")).toEqual(["ada"]);
  await newer.close();
  await expect(SqliteEngine.open(file)).rejects.toThrow(/newer Barewiki.*Upgrade/);
});

test("a new file is for its owner alone, and a damaged one is refused with a remedy", async () => {
  const file = newFile();
  await (await SqliteEngine.open(file)).close();
  expect(statSync(file).mode & 0o777).toBe(0o600);
  writeFileSync(file, "not a database".repeat(100));
  await expect(SqliteEngine.open(file)).rejects.toThrow(/Restore it from a backup/);
});

test("opening, refreshing, reading, writing and copying all wait for a program that has locked the file", async () => {
  const file = newFile();
  const copy = newFile();
  const { db, users, groups } = await open(file);
  const other = connect(file);
  other.exec("BEGIN EXCLUSIVE; INSERT INTO groups VALUES ('theirs')");
  const waiting = Promise.all([groups.names(), open(file), db.refresh(), users.add("ada", {}, null)]);
  const copying = (async () => (await open(file)).db.engine.copyTo(copy))();
  await sleep(20);
  other.exec("COMMIT");
  const [names] = await waiting;
  await copying;
  expect([names, await (await open(copy)).groups.names()]).toEqual([["theirs"], ["theirs"]]);
});

test("a commit waits for a reader, and its work is not run again", async () => {
  const file = newFile();
  const { db, groups } = await open(file);
  const reader = connect(file);
  reader.exec("BEGIN; SELECT * FROM groups");
  const work = vi.fn(() => groups.add("ours"));
  const write = db.write(work);
  await sleep(20);
  reader.exec("COMMIT");
  await write;
  expect([work.mock.calls.length, reader.column("SELECT name FROM groups")]).toEqual([1, ["ours"]]);
});

test.each(["BEGIN IMMEDIATE", "BEGIN; SELECT * FROM groups"])(
  "a write gives up on a lock that stays (%s), leaves nothing behind, and the next one works",
  async (lock) => {
    const file = newFile();
    const { groups } = await open(file);
    const other = connect(file);
    other.exec(lock);
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 500));
    onTestFinished(() => clock.mockRestore());
    await expect(groups.add("lost")).rejects.toThrow(/locked/);
    other.exec("COMMIT");
    await groups.add("kept");
    expect(other.column("SELECT name FROM groups")).toEqual(["kept"]);
  },
);

test("opening the file again does not release the lock of a transaction that is open", async () => {
  const file = newFile();
  const { db } = await open(file);
  const tryToWrite = `
    const { DatabaseSync } = require("@photostructure/sqlite");
    try { new DatabaseSync(process.argv[1], { timeout: 0 }).exec("BEGIN IMMEDIATE"); }
    catch (error) { console.log(error.message); }`;
  const output = await db.write(async () => {
    await open(file);
    return execFileSync(process.execPath, ["-e", tryToWrite, file], { encoding: "utf8" });
  });
  expect(output).toContain("locked");
});
