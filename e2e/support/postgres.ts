// Barewiki can't be started on PostgreSQL yet. This engine exists to show that its queries run there unchanged.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { sql } from "../../server/accounts/kysely.ts";

const { PostgresDialect } = createRequire(import.meta.url)("kysely");

/** Debian keeps the programs of each version in a folder of their own, which is not on `PATH`. */
const VERSIONS = "/usr/lib/postgresql";
const PROGRAMS = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .map((version) => join(VERSIONS, version, "bin"))
  .find((folder) => existsSync(join(folder, "postgres")));

export const hasPostgres = PROGRAMS !== undefined;

/** With COLLATE "C", `lower` changes only A to Z, and texts sort by their bytes. SQLite does the same. */
const TABLES = `
  CREATE DOMAIN key AS text COLLATE "C";
  CREATE TABLE users (
    name key PRIMARY KEY, id text NOT NULL, display_name text NOT NULL, email text NOT NULL, password text,
    admin integer NOT NULL, disabled integer NOT NULL, proxy_name text UNIQUE, awaits_proxy text
  );
  CREATE UNIQUE INDEX ON users (lower(name));
  CREATE TABLE groups (name key PRIMARY KEY);
  CREATE UNIQUE INDEX ON groups (lower(name));
  CREATE TABLE members (
    team key NOT NULL REFERENCES groups ON DELETE CASCADE, "user" key NOT NULL REFERENCES users ON DELETE CASCADE,
    PRIMARY KEY ("user", team)
  );
  CREATE TABLE secrets (
    hash text PRIMARY KEY, kind text NOT NULL, "user" key REFERENCES users ON DELETE CASCADE,
    detail text NOT NULL, created bigint NOT NULL, expires bigint
  );
  CREATE TABLE wikis (
    position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name key NOT NULL UNIQUE, repo text NOT NULL,
    work_tree text, branch text, branch_from_head integer NOT NULL, subdir text NOT NULL, knowledge text NOT NULL,
    revision integer NOT NULL, default_title text, title text, home text
  );
  CREATE TABLE grants (
    wiki key NOT NULL REFERENCES wikis (name) ON DELETE CASCADE, who key NOT NULL, role text NOT NULL,
    PRIMARY KEY (wiki, who)
  );
  CREATE TABLE remotes (
    wiki key NOT NULL REFERENCES wikis (name) ON DELETE CASCADE, name key NOT NULL, url text NOT NULL, branch text,
    push_branch text, learned_branch text, direction text NOT NULL, secret text NOT NULL, paused text,
    rewritten integer NOT NULL, restored integer NOT NULL, upgraded integer NOT NULL, PRIMARY KEY (wiki, name)
  );
  CREATE TABLE vouched_access (
    "user" key PRIMARY KEY REFERENCES users ON DELETE CASCADE, groups text NOT NULL, role text,
    expires bigint NOT NULL
  );
  CREATE TABLE proxy_headers (family text NOT NULL);
  CREATE TABLE changes AS SELECT 0 AS counter;
`;

pg.types.setTypeParser(pg.types.builtins.INT8, Number);

class PostgresEngine {
  constructor(config) {
    this.pool = new pg.Pool(config);
    this.dialect = new PostgresDialect({ pool: this.pool });
  }

  /** Updating the counter locks its row, so transactions take turns. */
  transaction(db, work) {
    return db.transaction().execute(async (transaction) => {
      await sql`UPDATE changes SET counter = counter + 1`.execute(transaction);
      return work(transaction);
    });
  }

  async readChangeCounter() {
    const { rows } = await this.pool.query("SELECT counter FROM changes");
    return rows[0].counter;
  }

  ignoringCase(column) {
    return sql`lower(${sql.ref(column)})`;
  }

  isDatabaseError(error) {
    return error instanceof pg.DatabaseError;
  }

  close() {
    return this.pool.end();
  }
}

/** Starts a server in a temporary folder. It listens only on a socket in that folder. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "barewiki-pg-"));
  const options = { cwd: folder, ...findUnprivilegedUser() };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  const init = [
    "-D",
    "data",
    "-U",
    "test",
    "--auth=trust",
    "--encoding=UTF8",
    "--locale=C.UTF-8",
    "--no-sync",
  ];
  execFileSync(join(PROGRAMS, "initdb"), init, options);
  const settings = ["-c", "listen_addresses=", "-c", "fsync=off", "-c", "shared_buffers=8MB"];
  const server = spawn(join(PROGRAMS, "postgres"), ["-D", "data", "-k", folder, ...settings], options);
  const exited = once(server, "exit");
  await untilReady(server);

  let schemas = 0;
  return {
    /** Makes empty tables, and returns a function that opens an engine on them. */
    async createDatabase() {
      const schema = `site${++schemas}`;
      const config = {
        host: folder,
        user: "test",
        database: "postgres",
        options: `-c search_path=${schema}`,
      };
      const client = new pg.Client(config);
      await client.connect();
      await client.query(`CREATE SCHEMA ${schema}; ${TABLES}`);
      await client.end();
      return () => new PostgresEngine(config);
    },
    async stop() {
      server.kill("SIGTERM");
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}

/** PostgreSQL refuses to run as root. */
function findUnprivilegedUser() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  return { uid: id("-u"), gid: id("-g") };
}

function untilReady(server) {
  let log = "";
  return new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
    server.stderr.on("data", (chunk) => {
      log += chunk;
      if (log.includes("ready to accept connections")) resolve();
    });
  });
}
