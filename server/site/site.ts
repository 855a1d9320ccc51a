import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Accounts } from "../accounts/accounts.ts";
import type { Remote } from "../accounts/remotes.ts";
import { findRecord, type WikiRecord } from "../accounts/wiki-records.ts";
import type { Person } from "../git/signature.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { BackgroundWork } from "./background/background-work.ts";
import { ensureFirstWiki, openAccounts } from "./data-folder.ts";
import { openWiki } from "./open-wiki.ts";
import { ServedRecords } from "./served-records.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";
import { reviewUpgradedAccounts } from "./upgraded-accounts.ts";
import { WikiPool } from "./wiki-pool.ts";

export interface SiteOptions {
  /** True if an application around the wiki says who is signed in. */
  readonly hosted?: boolean;
  /** If true, what the server serves is stored only when `record` is called, because starting may yet fail. */
  readonly tentative?: boolean;
}

/** What `refresh` reads from the site database, so that it can be used without awaiting. */
interface SiteState {
  /** The database's `version` just before this was read. */
  readonly version: number;
  readonly records: readonly WikiRecord[];
  readonly remotes: readonly Remote[];
  readonly hasUsers: boolean;
}

/** All that one server holds. A change to the site database takes effect here at the next `refresh`. */
export class Site extends EventEmitter<{ opened: [Wiki] }> {
  /** The path that every URL starts with: "" or, say, "/wiki". */
  readonly basePath: string;
  readonly background: BackgroundWork;
  private readonly served: ServedRecords;
  private readonly pool = new WikiPool();
  private state: SiteState = { version: -1, records: [], remotes: [], hasUsers: true };
  private loading: Promise<void> | null = null;

  private constructor(
    readonly paths: SitePaths,
    readonly settings: Settings,
    readonly accounts: Accounts,
    readonly log: Logger,
    /** True if an application around the wiki says who is signed in. */
    readonly hosted: boolean,
  ) {
    super();
    this.basePath = findBasePath(settings);
    this.served = new ServedRecords(accounts, paths, settings);
    this.background = new BackgroundWork(this);
  }

  /** Throws if the first wiki can't be opened. */
  static async open(
    paths: SitePaths,
    settings: Settings,
    log: Logger,
    { hosted = false, tentative = false }: SiteOptions = {},
  ): Promise<Site> {
    const accounts = await openAccounts(paths, { toServe: true });
    const site = new Site(paths, settings, accounts, log, hosted);
    try {
      await ensureFirstWiki(accounts, paths, settings);
      await reviewUpgradedAccounts(accounts, settings, log);
      await site.refresh();
      site.getWiki(site.records[0] as WikiRecord);
      if (!tentative) await site.record();
      site.background.start();
      return site;
    } catch (error) {
      await site.close();
      throw error;
    }
  }

  /** Stores what this server serves, for other commands and for the next start. */
  async record(): Promise<void> {
    await this.served.record();
    await this.refresh();
  }

  /** Catches up with every change that was committed before this call. Don't call it inside a transaction. */
  async refresh(): Promise<void> {
    const { db } = this.accounts;
    await db.refresh();
    const { version } = db;
    // A load that is already under way may have begun before the change, and then a second one is needed.
    while (this.state.version < version) {
      this.loading ??= this.loadState().finally(() => {
        this.loading = null;
      });
      await this.loading;
    }
  }

  /** The first is the wiki at `/`. It is a new array after each change to the site database, and otherwise the same. */
  get records(): readonly WikiRecord[] {
    return this.state.records;
  }

  /** The remotes of all wikis. */
  get remotes(): readonly Remote[] {
    return this.state.remotes;
  }

  /** The wiki at `/`. */
  get wiki(): Wiki {
    return this.getWiki(this.records[0] as WikiRecord);
  }

  find(name: string): WikiRecord | null {
    return findRecord(this.records, name);
  }

  /** Opens the wiki on first use. One that can't be opened throws each time, and the others go on working. */
  getWiki(record: WikiRecord): Wiki {
    const known = this.pool.find(record.name);
    if (known) return known;
    const wiki = openWiki(this.paths, record, this.settings);
    wiki.catalog.on("updated", ({ error }) => {
      if (error) this.log.error({ err: error, wiki: record.name }, "The catalog could not be updated");
    });
    this.pool.add(record, wiki);
    this.emit("opened", wiki);
    return wiki;
  }

  get openWikis(): Wiki[] {
    return this.pool.list();
  }

  /** Returns the path that a wiki's URLs start with: `top` for the first wiki, and `top/~name` for any other. */
  wikiBasePath({ name }: WikiRecord, top: string): string {
    return name === this.records[0]?.name ? top : `${top}/~${name}`;
  }

  /** True while there are no accounts. The person at this machine may then do everything. */
  get isOpenLocally(): boolean {
    return !this.hosted && !this.settings.sso && !this.state.hasUsers;
  }

  /** The author of the changes that the person at this machine makes. */
  get localUser(): Person {
    return this.wiki.repository.user;
  }

  /** Resolves when the saves under way have ended. */
  async settled(): Promise<void> {
    await Promise.all(this.openWikis.map((wiki) => wiki.branch.settled()));
  }

  async close(): Promise<void> {
    await this.background.stop();
    await this.pool.close();
    await this.accounts.db.close();
  }

  private async loadState(): Promise<void> {
    const { version } = this.accounts.db;
    const records = await this.served.list();
    const remotes = await this.accounts.remotes.list();
    const hasUsers = await this.accounts.users.hasAny();
    this.state = { version, records, remotes, hasUsers };
    this.pool.retireAllBut(records);
  }
}

function findBasePath({ basePath, url }: Settings): string {
  if (basePath !== undefined) return basePath;
  return url ? new URL(url).pathname.replace(/\/+$/, "") : "";
}
