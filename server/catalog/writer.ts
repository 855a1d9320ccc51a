import { mkdirSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isUnreadable } from "../git/errors.ts";
import { Pace } from "../support/pace.ts";
import { IN_MEMORY, isBusy, Sql, sqliteCode } from "../support/sqlite.ts";
import { HistoryIndexer } from "./history-indexer.ts";
import { PageIndexer } from "./page-indexer.ts";
import { readState, SCHEMA, VERSION, writeState } from "./schema.ts";
import type { Progress, Source } from "./source.ts";

const DISK_FULL = 13;
/** Files or commits. With fewer, starting a helper costs more than it saves. */
export const LARGE_UPDATE = 3000;
/** Nobody waits on this thread for anything but the catalog. */
const SLICE_MS = 50;

export interface UpdateOptions {
  readonly signal?: AbortSignal;
  readonly report?: (progress: Progress) => void;
  /** Called when the pages are indexed, before the history is. */
  readonly onPages?: () => void;
  /** Leaves the other half as it is. */
  readonly only?: Progress["part"];
  /** Has another thread index only the history, into a new catalog at `file`. It nearly halves a large first build. */
  readonly delegate?: (file: string) => Promise<void>;
}

/** Tells one file at a path from a later one. Null if there is none. */
export function fileIdentity(file: string): number | null {
  return statSync(file, { throwIfNoEntry: false })?.ino ?? null;
}

function removeCatalog(file: string): void {
  for (const ending of ["-wal", "-shm", ""]) rmSync(file + ending, { force: true });
}

class Outdated extends Error {}

/** Keeps a catalog up with its wiki. Each half is one transaction, so an interruption loses only the work in it. */
export class CatalogWriter {
  private open: { sql: Sql; file: number | null } | null = null;

  /** `sourceOf` is given the connection, through which the source may look up the names indexed so far. */
  constructor(
    private readonly file: string,
    private readonly sourceOf: (sql: Sql) => Source,
  ) {}

  /** Reaches the branch's tip. A catalog that is damaged, or of another version or wiki, is started afresh. */
  async update(options: UpdateOptions = {}): Promise<Sql> {
    try {
      return await this.tryUpdate(options);
    } catch (error) {
      if (!(error instanceof Outdated) && [null, DISK_FULL].includes(sqliteCode(error))) throw error;
      this.discard();
      return this.tryUpdate(options);
    }
  }

  discard(): void {
    this.close();
    if (this.file !== IN_MEMORY) removeCatalog(this.file);
  }

  close(): void {
    this.open?.sql.close();
    this.open = null;
  }

  private async tryUpdate({
    signal,
    report = () => {},
    onPages,
    only,
    delegate,
  }: UpdateOptions): Promise<Sql> {
    const sql = await this.connect(signal);
    const source = this.sourceOf(sql);
    const job = { source, report, pace: new Pace(signal, SLICE_MS) };
    const side = `${this.file}-history`;
    let delegated: Promise<boolean> | undefined;
    const reportPages = (progress: Progress): void => {
      if (delegate && !delegated && progress.total >= LARGE_UPDATE && readState(sql).history === undefined) {
        removeCatalog(side);
        // If it fails, the history is indexed here after all.
        delegated = delegate(side).then(
          () => true,
          () => false,
        );
      }
      report(progress);
    };

    try {
      // The tip is read under the lock, so that of two processes the slower never takes the catalog backwards.
      await transaction(sql, signal, async () => {
        prepare(sql, source);
        const tip = source.tip();
        if (only === "history" || readState(sql).pages === (tip?.id ?? "")) return;
        const isFirst = readState(sql).root === undefined;
        await new PageIndexer(sql, { ...job, report: reportPages }, tip).update().catch((error: unknown) => {
          // What can't be read may be the version last indexed, pruned after a forced push.
          throw isUnreadable(error) && !isFirst ? new Outdated() : error;
        });
      });
      onPages?.();
      if (await delegated) await adoptHistory(sql, side, signal);
    } finally {
      if (delegated) await delegated.then(() => removeCatalog(side));
    }
    if (only === "pages") return sql;
    await transaction(sql, signal, async () => {
      const tip = source.tip();
      if (readState(sql).history !== (tip?.id ?? "")) await new HistoryIndexer(sql, job).update(tip);
    });
    return sql;
  }

  private async connect(signal?: AbortSignal): Promise<Sql> {
    const inMemory = this.file === IN_MEMORY;
    if (this.open && (inMemory || this.open.file === fileIdentity(this.file))) return this.open.sql;
    this.close();
    if (!inMemory) mkdirSync(dirname(this.file), { recursive: true });
    const sql = new Sql(this.file, 0);
    this.open = { sql, file: inMemory ? null : fileIdentity(this.file) };
    await whenFree(signal, () => sql.exec("PRAGMA journal_mode = WAL"));
    // With WAL, "normal" can lose the last update in a power cut but never leaves half of one.
    sql.exec("PRAGMA synchronous = NORMAL; PRAGMA cache_size = -10000; PRAGMA journal_size_limit = 8000000");
    return sql;
  }
}

function prepare(sql: Sql, { identity }: Source): void {
  const [version] = sql.column<number>("PRAGMA user_version");
  if (version === 0) {
    sql.exec(SCHEMA);
    writeState(sql, { identity });
  } else if (version !== VERSION || readState(sql).identity !== identity) throw new Outdated();
}

async function adoptHistory(sql: Sql, file: string, signal?: AbortSignal): Promise<void> {
  sql.run("ATTACH ? AS side", file);
  try {
    await transaction(sql, signal, async () => {
      if (readState(sql).history !== undefined) return;
      for (const table of ["commits", "changes", "folder_changes", "latest"]) {
        sql.exec(`INSERT INTO main.${table} SELECT * FROM side.${table}`);
      }
      sql.exec("INSERT INTO main.state SELECT * FROM side.state WHERE name = 'history'");
    });
  } finally {
    sql.exec("DETACH side");
  }
}

/** Another process may be building the same catalog. This waits for it without holding up the thread. */
async function whenFree(signal: AbortSignal | undefined, attempt: () => void): Promise<void> {
  for (let pause = 2; ; pause = Math.min(pause * 2, 200)) {
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error)) throw error;
      await sleep(pause, null, { signal });
    }
  }
}

async function transaction(
  sql: Sql,
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<void> {
  await whenFree(signal, () => sql.exec("BEGIN IMMEDIATE"));
  try {
    await work();
    sql.exec("COMMIT");
  } finally {
    sql.rollBack();
  }
}
