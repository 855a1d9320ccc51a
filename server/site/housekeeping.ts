import { AccountError } from "../accounts/errors.ts";
import type { Remote } from "../accounts/remotes.ts";
import { hasGit, requireGit } from "../remote/git-program.ts";
import { isNetworkUrl } from "../remote/transfer.ts";
import { needsRepacking, repack } from "../remote/upkeep.ts";
import { errorMessage } from "../support/errors.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { importWiki } from "./import.ts";
import type { Site } from "./site.ts";
import { Syncer } from "./syncer.ts";

const TICK_MS = 1000;
const UPKEEP_EVERY_MS = 5000;

/** A remote that is set up in another way gets a new syncer. One that is only paused or resumed keeps its own. */
function syncerKey({ wiki, name, url, branch, pushBranch, direction }: Remote): string {
  return JSON.stringify([wiki, name, url, branch, pushBranch, direction]);
}

/** A server's background work: syncing and repacking. It looks at the branches, so it sees every process's saves. */
export class Housekeeping {
  private readonly syncers = new Map<string, Syncer>();
  /** The tip at which each repository was last looked at. */
  private readonly tidied = new WeakMap<Wiki, string>();
  private readonly stopping = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private upkeep: Promise<void> | null = null;
  private upkeepDue = Date.now() + UPKEEP_EVERY_MS;
  /** How the latest import from the browser stands. */
  importing: { readonly text: string; readonly state: "running" | "done" | "failed" } | null = null;
  private imported: Promise<void> | undefined;
  private readonly complaints = new Set<string>();

  constructor(private readonly site: Site) {}

  start(): void {
    this.timer ??= setInterval(() => this.guarded(() => this.tick()), TICK_MS).unref();
  }

  /** One for each remote that a wiki has now. */
  getSyncers(name: string): Syncer[] {
    const { site } = this;
    const record = site.find(name);
    if (!record) return [];
    return site.accounts.remotes.list(record.name).map((remote) => {
      const [wiki, key] = [site.getWiki(record), syncerKey(remote)];
      const known = this.syncers.get(key);
      if (known?.wiki === wiki) return known;
      void known?.stop();
      const syncer = new Syncer(
        wiki,
        remote,
        site.accounts.remotes,
        site.settings.syncInterval * 1000,
        site.log,
      );
      this.syncers.set(key, syncer);
      return syncer;
    });
  }

  /** Those of every wiki that can be opened. */
  allSyncers(): Syncer[] {
    const syncers: Syncer[] = [];
    for (const { name } of this.site.records) this.guarded(() => syncers.push(...this.getSyncers(name)));
    return syncers;
  }

  /** Imports in the background, one at a time. */
  startImport(url: string, name: string): void {
    const { paths, settings } = this.site;
    requireGit();
    if (!isNetworkUrl(url))
      throw new AccountError(
        "BAD_INPUT",
        "Give a URL that starts with https:// or ssh://. A folder is imported with “barewiki import”.",
      );
    if (this.importing?.state === "running")
      throw new AccountError("BAD_INPUT", "Another import is running. Wait for it to end.");
    const tell = (state: "running" | "done" | "failed", text: string): void => {
      this.importing = { state, text };
    };
    tell("running", "Importing…");
    const warnings: string[] = [];
    const watching = {
      onWarning: (text: string) => void warnings.push(text),
      signal: this.stopping.signal,
      onProgress: (line: string) => tell("running", `Importing. ${line}`),
    };
    this.imported = importWiki(paths, settings, url, name, watching).then(
      (wiki) => {
        const done = `Imported as “${wiki.name}”. Only admins can read it until you give out roles.`;
        tell("done", [done, ...warnings].join(" "));
      },
      (error: unknown) => tell("failed", `Nothing was imported. ${errorMessage(error)}`),
    );
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    await Promise.all([
      this.upkeep,
      this.imported,
      ...[...this.syncers.values()].map((syncer) => syncer.stop()),
    ]);
  }

  private tick(): void {
    const { site } = this;
    site.refresh();
    const wanted = new Set(site.accounts.remotes.list().map(syncerKey));
    for (const [key, syncer] of this.syncers)
      if (!wanted.has(key) && this.syncers.delete(key)) void syncer.stop();
    for (const syncer of this.allSyncers()) this.guarded(() => syncer.poll());
    if (this.upkeep || site.settings.readOnly || Date.now() < this.upkeepDue) return;
    this.upkeep = this.tidy().finally(() => {
      this.upkeep = null;
      this.upkeepDue = Date.now() + UPKEEP_EVERY_MS;
    });
  }

  private async tidy(): Promise<void> {
    for (const wiki of this.site.openWikis) {
      try {
        const { id } = wiki.tip();
        if (this.tidied.get(wiki) === id) continue;
        this.tidied.set(wiki, id);
        const { commonDir } = wiki.repository.layout;
        if ((await needsRepacking(commonDir)) && hasGit()) await repack(commonDir, this.stopping.signal);
      } catch (error) {
        if (!this.stopping.signal.aborted) this.complain(error);
      }
    }
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.complain(error);
    }
  }

  /** Once for each cause, and not at every tick. */
  private complain(error: unknown): void {
    if (!this.complaints.has(errorMessage(error)))
      this.site.log.error({ err: error }, "Background work failed");
    this.complaints.add(errorMessage(error));
  }
}
