import type { Remote } from "../../accounts/remotes.ts";
import { errorMessage } from "../../support/errors.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { RunningSite } from "../running-site.ts";
import { Syncer } from "../syncer.ts";
import { BrowserImport } from "./browser-import.ts";
import { Repacker } from "./repacker.ts";

const TICK_MS = 1000;

/**
 * What a server does besides answering requests: syncing, repacking and importing. Once a second it looks at the
 * branches themselves, so it also notices the saves of other processes.
 */
export class BackgroundWork {
  readonly browserImport: BrowserImport;
  private readonly repacker: Repacker;
  private readonly syncers = new Map<string, Syncer>();
  private readonly stopping = new AbortController();
  private readonly loggedErrors = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private runningTick: Promise<void> | null = null;

  constructor(private readonly site: RunningSite) {
    this.browserImport = new BrowserImport(site, this.stopping.signal);
    this.repacker = new Repacker(this.stopping.signal, (error) => this.logOnce(error));
  }

  start(): void {
    this.timer ??= setInterval(() => this.startTick(), TICK_MS).unref();
  }

  /** Returns a syncer for each remote that the wiki had at the site's last `refresh`. */
  getSyncers(wikiName: string): Syncer[] {
    const record = this.site.find(wikiName);
    if (!record) return [];
    const remotes = this.site.remotes.filter((remote) => remote.wiki === record.name);
    return remotes.map((remote) => this.getSyncer(this.site.getWiki(record), remote));
  }

  /** Returns the syncers of every wiki that can be opened. */
  allSyncers(): Syncer[] {
    const syncers: Syncer[] = [];
    for (const { name } of this.site.records) {
      this.logIfFails(() => syncers.push(...this.getSyncers(name)));
    }
    return syncers;
  }

  /** Aborts the work under way, and resolves when it has ended. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    const syncersStopped = [...this.syncers.values()].map((syncer) => syncer.stop());
    await Promise.all([
      this.runningTick,
      this.repacker.settled(),
      this.browserImport.settled(),
      ...syncersStopped,
    ]);
  }

  private getSyncer(wiki: Wiki, remote: Remote): Syncer {
    const key = syncerKey(remote);
    const known = this.syncers.get(key);
    if (known?.wiki === wiki) return known;
    void known?.stop();
    const syncer = new Syncer(this.site, wiki, remote);
    this.syncers.set(key, syncer);
    return syncer;
  }

  private startTick(): void {
    this.runningTick ??= this.tick()
      .catch((error: unknown) => this.logOnce(error))
      .finally(() => {
        this.runningTick = null;
      });
  }

  private async tick(): Promise<void> {
    await this.site.refresh();
    if (this.stopping.signal.aborted) return;
    this.stopOutdatedSyncers();
    for (const syncer of this.allSyncers()) this.logIfFails(() => syncer.poll());
    if (!this.site.settings.readOnly) this.repacker.poll(this.site.openWikis);
  }

  private stopOutdatedSyncers(): void {
    const wanted = new Set(this.site.remotes.map(syncerKey));
    for (const [key, syncer] of this.syncers) {
      if (wanted.has(key)) continue;
      this.syncers.delete(key);
      void syncer.stop();
    }
  }

  private logIfFails(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.logOnce(error);
    }
  }

  /** The same error would otherwise be logged every second. */
  private logOnce(error: unknown): void {
    const message = errorMessage(error);
    if (this.loggedErrors.has(message)) return;
    this.loggedErrors.add(message);
    this.site.log.error({ err: error }, "Background work failed");
  }
}

/** A remote whose address, branch or direction changes gets a new syncer. One that is paused or resumed does not. */
function syncerKey({ wiki, name, url, branch, pushBranch, direction }: Remote): string {
  return JSON.stringify([wiki, name, url, branch, pushBranch, direction]);
}
