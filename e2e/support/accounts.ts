import { join } from "node:path";
import { afterAll, beforeAll, describe, onTestFinished, vi } from "vitest";
import { Accounts } from "../../server/accounts/accounts.ts";
import { DAY_MS } from "../../server/accounts/lifetime.ts";
import { SqliteEngine } from "../../server/accounts/sqlite/engine.ts";
import { MIGRATIONS } from "../../server/accounts/sqlite/migrations/index.ts";
import { newRecord } from "../../server/accounts/wiki-records.ts";
import { temporaryFolder } from "./git.ts";
import { hasPostgres, startPostgres } from "./postgres.ts";

/**
 * Declares the same tests for SQLite and, if it is installed, for PostgreSQL. `declareTests` gets a function that
 * returns the `Accounts` of a new database with the wiki "main". Its `connect()` opens that database once more, as
 * another process would.
 */
export function onEachEngine(declareTests) {
  describe("on SQLite", () => {
    declareTests(() => {
      const file = join(temporaryFolder(), "site.db");
      return newAccounts(() => SqliteEngine.open(file));
    });
  });

  describe.skipIf(!hasPostgres)("on PostgreSQL", () => {
    let server = null;
    beforeAll(async () => {
      server = await startPostgres();
    });
    afterAll(() => server?.stop());
    declareTests(async () => newAccounts(await server.createDatabase()));
  });
}

async function newAccounts(openEngine) {
  const connect = async () => {
    const accounts = new Accounts(await openEngine());
    onTestFinished(() => accounts.db.close());
    return accounts;
  };
  const accounts = await connect();
  await accounts.wikis.add(newRecord("main"));
  return Object.assign(accounts, { connect });
}

/** Writes a `site.db` as version 0.1 did. `fill` gets the SQLite connection. */
export async function writeOldSiteDatabase(data, fill) {
  const engine = await SqliteEngine.open(join(data, "site.db"), MIGRATIONS.slice(0, 3));
  fill(engine.sqlite);
  await engine.close();
}

/** Returns a function that sets the clock to so many days from now, until the test ends. */
export function dayClock() {
  const start = Date.now();
  onTestFinished(() => vi.useRealTimers());
  return (day) => vi.useFakeTimers({ toFake: ["Date"], now: start + day * DAY_MS });
}
