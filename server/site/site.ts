import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { Person } from "../git/signature.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { ensureFirstWiki, openAccounts } from "./data-folder.ts";
import { Housekeeping } from "./housekeeping.ts";
import { openWiki } from "./open-wiki.ts";
import { ServedRecords } from "./served-records.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";
import { reviewUpgradedAccounts } from "./upgraded-accounts.ts";

/** How long a wiki that was removed or changed stays open for the requests that are using it. */
const RETIREMENT_MS = 60_000;

/** All that one server holds. What `site.db` says takes effect at the next `refresh`. */
export class Site extends EventEmitter<{ opened: [Wiki] }> {
  /** The path that every URL starts with: "" or, say, "/wiki". */
  readonly basePath: string;
  private readonly open = new Map<string, { wiki: Wiki; record: string }>();
  private readonly retiring = new Map<Wiki, NodeJS.Timeout>();
  readonly housekeeping: Housekeeping = new Housekeeping(this);
  private readonly served: ServedRecords;
  private version = -1;
  private current: readonly WikiRecord[] = [];

  private constructor(
    readonly paths: SitePaths,
    readonly settings: Settings,
    readonly accounts: Accounts,
    readonly log: Logger,
    /** True if an application around the wiki says who is signed in. */
    readonly hosted: boolean,
  ) {
    super();
    this.served = new ServedRecords(accounts, paths, settings);
    this.basePath =
      settings.basePath ?? (settings.url ? new URL(settings.url).pathname.replace(/\/+$/, "") : "");
  }

  /** It records what it serves. With `tentative` that waits for `record`, because starting may yet fail. */
  static async open(
    paths: SitePaths,
    settings: Settings,
    log: Logger,
    { hosted = false, tentative = false } = {},
  ): Promise<Site> {
    const site = new Site(paths, settings, openAccounts(paths, { toServe: true }), log, hosted);
    try {
      await ensureFirstWiki(site.accounts, paths, settings);
      reviewUpgradedAccounts(site.accounts, settings, log);
      site.refresh();
      site.getWiki(site.records[0] as WikiRecord);
      if (!tentative) site.record();
      site.housekeeping.start();
      return site;
    } catch (error) {
      await site.close();
      throw error;
    }
  }

  /** Writes to `site.db` what this server serves, for other commands and the next start. */
  record(): void {
    this.served.record();
    this.refresh();
  }

  refresh(): void {
    const { db } = this.accounts;
    db.refresh();
    if (this.version === db.version) return;
    this.current = this.served.list();
    this.version = db.version;
    for (const [name, { wiki, record }] of this.open) {
      if (this.current.some((other) => JSON.stringify(other) === record)) continue;
      this.open.delete(name);
      this.retiring.set(
        wiki,
        setTimeout(() => this.retiring.delete(wiki) && wiki.close(), RETIREMENT_MS).unref(),
      );
    }
  }

  /** The first is the wiki at `/`. */
  get records(): readonly WikiRecord[] {
    return this.current;
  }

  /** The wiki at `/`. */
  get wiki(): Wiki {
    return this.getWiki(this.current[0] as WikiRecord);
  }

  find(name: string): WikiRecord | null {
    return this.current.find((record) => record.name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  /** Opens it on first use. One that can't be opened throws each time, and takes no other wiki down. */
  getWiki(record: WikiRecord): Wiki {
    const known = this.open.get(record.name);
    if (known) return known.wiki;
    const wiki = openWiki(this.paths, record, this.settings);
    wiki.catalog.on(
      "updated",
      ({ error }) =>
        error && this.log.error({ err: error, wiki: record.name }, "The index could not be updated"),
    );
    this.open.set(record.name, { wiki, record: JSON.stringify(record) });
    this.emit("opened", wiki);
    return wiki;
  }

  /** The path that a wiki's URLs start with. */
  wikiBasePath({ name }: WikiRecord, top: string): string {
    return name === this.current[0]?.name ? top : `${top}/~${name}`;
  }

  /** Without accounts, the person at this machine may do everything. */
  get isOpenLocally(): boolean {
    return !this.hosted && !this.settings.sso && !this.accounts.users.hasAny();
  }

  /** The author of that person's changes. */
  get localUser(): Person {
    return this.wiki.repository.user;
  }

  /** Resolves when the saves under way have ended. */
  async settled(): Promise<void> {
    await Promise.all(this.openWikis.map((wiki) => wiki.branch.settled()));
  }

  async close(): Promise<void> {
    await this.housekeeping.stop();
    for (const timer of this.retiring.values()) clearTimeout(timer);
    await Promise.all(this.openWikis.map((wiki) => wiki.close()));
    this.accounts.db.close();
  }

  get openWikis(): Wiki[] {
    return [...[...this.open.values()].map(({ wiki }) => wiki), ...this.retiring.keys()];
  }
}
