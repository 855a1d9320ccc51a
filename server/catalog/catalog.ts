import { EventEmitter } from "node:events";
import { isBusy, Sql, sqliteCode } from "../support/sqlite.ts";
import { readState, type State, VERSION } from "./schema.ts";
import type { Progress } from "./source.ts";
import { fileIdentity } from "./writer.ts";

export type Part = Progress["part"];

/** Has a `CatalogWriter` run somewhere else. */
export interface Updater {
  update(options: { discard: boolean; report(progress: Progress): void; onPages(): void }): Promise<void>;
  close(): Promise<void>;
}

interface Events {
  progress: [Progress];
  /** An update has ended. `error` is set if it failed. */
  updated: [{ readonly seconds: number; readonly error?: unknown }];
}

const RETRY_MS = 30_000;
const FILE_CHECK_MS = 1000;

/** The reading end of a catalog. It keeps the writer going, and never lets the catalog's troubles become a caller's. */
export class Catalog extends EventEmitter<Events> {
  /** What the catalog held when it was last looked at. */
  state: State = {};
  /** Set during an update that takes long enough to report. */
  progress: Progress | null = null;
  /** Why the last update failed; null if it did not. */
  failure: unknown = null;

  private reader: { sql: Sql; file: number | null } | null = null;
  /** The latest tip that we were told of, and the latest that each part was updated after. */
  private wanted: string | undefined;
  private readonly reached: Record<Part, string | undefined> = { pages: undefined, history: undefined };
  private behindSince = 0;
  /** An update that failed is tried again after a pause, or for the next commit, whose pages may still get in. */
  private retry = { tip: undefined as string | undefined, at: 0 };
  private fileChecked = 0;
  private running: Promise<void> | null = null;
  private discard = false;
  private closed = false;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly file: string,
    private readonly updater: Updater,
  ) {
    super();
  }

  /** Tells it the branch's tip. It is cheap, and meant for every request. */
  follow(tip: string): void {
    const now = performance.now();
    if (this.reader && now - this.fileChecked > FILE_CHECK_MS) {
      this.fileChecked = now;
      if (this.reader.file !== fileIdentity(this.file)) this.forget();
    }
    if (tip !== this.wanted)
      this.behindSince = this.isCurrent("history") || !this.running ? now : this.behindSince;
    this.wanted = tip;
    const isResting = tip === this.retry.tip && now < this.retry.at;
    if (this.running || this.closed || this.isCurrent("history") || isResting) return;
    this.running = this.catchUp().finally(() => {
      this.running = null;
      this.wake();
    });
  }

  isCurrent(part: Part): boolean {
    return this.wanted !== undefined && this.reached[part] === this.wanted;
  }

  /**
   * Resolves to true once a part has reached the latest tip. Patience is counted from when the catalog fell
   * behind: a save is waited for, while during a long build nobody is kept waiting at all.
   */
  async ready(part: Part, waitMs: number): Promise<boolean> {
    const tip = this.wanted;
    const hasArrived = (): boolean =>
      this.isCurrent(part) || (tip !== undefined && this.reached[part] === tip);
    const deadline = this.behindSince + waitMs;
    while (!hasArrived() && this.running && performance.now() < deadline) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(deadline - performance.now(), 60_000));
        this.waiting.add(() => resolve(clearTimeout(timer)));
      });
    }
    return hasArrived();
  }

  /** Null if that part is not built. If the catalog turns out to be damaged it is null too, and a rebuild starts. */
  read<T>(part: Part, query: (sql: Sql) => T): T | null {
    if (!this.reader || this.state[part] === undefined) return null;
    try {
      return query(this.reader.sql);
    } catch (error) {
      if (sqliteCode(error) === null) throw error;
      if (!isBusy(error)) this.rebuild();
      return null;
    }
  }

  rebuild(): void {
    this.discard = true;
    this.forget();
    if (this.wanted !== undefined) this.follow(this.wanted);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.forget();
    await this.updater.close();
    await this.running;
  }

  private async catchUp(): Promise<void> {
    while (!this.closed && (this.discard || !this.isCurrent("history"))) {
      const { wanted, discard } = this;
      const started = performance.now();
      const arrive = (part: Part): void => {
        if (this.closed || this.discard) return;
        this.look();
        if (this.reader) this.reached[part] = wanted;
        this.wake();
      };
      const report = (progress: Progress): void => {
        this.progress = progress;
        this.emit("progress", progress);
      };
      this.discard = false;
      try {
        await this.updater.update({ discard, report, onPages: () => arrive("pages") });
        arrive("pages");
        arrive("history");
        this.failure = null;
      } catch (error) {
        this.failure = error;
        this.retry = { tip: wanted, at: performance.now() + RETRY_MS };
      }
      this.progress = null;
      if (!this.closed)
        this.emit("updated", {
          seconds: (performance.now() - started) / 1000,
          error: this.failure ?? undefined,
        });
      if (this.failure) return;
    }
  }

  /** Reads the state, from the file that is at the path now. */
  private look(): void {
    try {
      const file = fileIdentity(this.file);
      if (this.reader?.file !== file) {
        this.forget();
        if (file === null) return;
        this.reader = { sql: new Sql(this.file, 200), file };
        this.reader.sql.exec("PRAGMA query_only = 1; PRAGMA cache_size = -8000");
      }
      const { sql } = this.reader as { sql: Sql };
      this.state = sql.column<number>("PRAGMA user_version")[0] === VERSION ? readState(sql) : {};
    } catch (error) {
      if (sqliteCode(error) === null) throw error;
      // The next update finds the same fault, and mends it.
      this.forget();
    }
  }

  private forget(): void {
    this.reader?.sql.close();
    this.reader = null;
    this.state = {};
    if (this.isCurrent("history")) this.behindSince = performance.now();
    this.reached.pages = this.reached.history = undefined;
  }

  private wake(): void {
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  }
}
