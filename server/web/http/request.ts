import type { Request, Response } from "express";
import { allows, type Role } from "../../accounts/roles.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import type { Site } from "../../site/site.ts";
import type { Syncer } from "../../site/syncer.ts";
import type { Intent } from "../../wiki/changes/write.ts";
import { noSuchVersion, WikiError } from "../../wiki/errors.ts";
import { findSeenVersion } from "../../wiki/history/follow-page.ts";
import { findBase } from "../../wiki/history/lost-base.ts";
import type { View } from "../../wiki/rendering.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { readCookie, setCookie } from "./cookies.ts";
import { type Actor, identify, roleOn } from "./credentials.ts";
import { noSuchWiki, RequestError } from "./errors.ts";
import { type RoutingState, routingState } from "./routing-state.ts";
import { Urls } from "./urls.ts";

export type Controller = (request: WebRequest) => void | Promise<void>;

/** A version of the wiki, with links that stay in it. */
export interface WebView extends View {
  readonly urls: Urls;
}

/** As much of a request as drawing a page takes. An export has no more. */
export type Reader = Pick<WebRequest, "canEdit">;

function single(value: unknown): string | undefined {
  const last: unknown = Array.isArray(value) ? value.at(-1) : value;
  return typeof last === "string" ? last : undefined;
}

/** One request: who makes it, of which wiki, and what it says. */
export class WebRequest {
  /** The wiki in the URL. Null if there is none of that name, and then the role is `none`. */
  readonly record: WikiRecord | null;
  readonly actor: Actor;
  readonly role: Role;
  /** Links to the wiki as it is now. */
  readonly urls: Urls;
  readonly context: RoutingState;
  private readonly parameters: Request["query"];

  constructor(
    readonly site: Site,
    readonly req: Request,
    readonly res: Response,
  ) {
    this.context = routingState(res);
    const named = this.context.wiki;
    this.record = named === undefined ? (site.records[0] ?? null) : site.find(named);
    this.actor = identify(site, req, res);
    this.role = roleOn(site, this.actor, this.record);
    this.urls = this.record && this.role !== "none" ? this.urlsFor(this.record) : this.siteUrls;
    this.parameters = req.url.includes("?") ? req.query : {};
  }

  get wiki(): Wiki {
    if (!this.record) throw noSuchWiki();
    return this.site.getWiki(this.record);
  }

  /** "" if there is no such wiki. */
  get wikiName(): string {
    return this.record?.name ?? "";
  }

  /** One for each of the wiki's remotes. */
  get syncers(): Syncer[] {
    return this.site.housekeeping.getSyncers(this.wikiName);
  }

  get isFirstWiki(): boolean {
    return this.context.wiki === undefined;
  }

  get siteUrls(): Urls {
    return new Urls(this.context.base);
  }

  urlsFor(record: WikiRecord): Urls {
    return new Urls(this.site.wikiBasePath(record, this.context.base), null, this.context.base);
  }

  /** Every wiki that this person may read. */
  get readable(): WikiRecord[] {
    return this.site.records.filter((record) => roleOn(this.site, this.actor, record) !== "none");
  }

  /** Any wiki as it is now. The caller has checked that this person may read it. */
  viewFor(record: WikiRecord): WebView {
    const wiki = this.site.getWiki(record);
    return { wiki, snapshot: wiki.tip(), urls: this.urlsFor(record) };
  }

  /** The route's wildcard, decoded. A folder's ends in a slash. */
  get path(): string {
    const { path = [] } = this.req.params;
    return typeof path === "string" ? path : path.join("/");
  }

  param(name: string): string {
    return single(this.req.params[name]) ?? "";
  }

  query(name: string): string | undefined {
    return single(this.parameters[name]);
  }

  /** The fields of a posted form. */
  get form(): Readonly<Record<string, unknown>> {
    return this.req.body ?? {};
  }

  field(name: string): string | undefined {
    return single(this.form[name]);
  }

  /** A field that may also be given in the query. */
  required(name: string): string {
    const value = this.field(name) ?? this.query(name);
    if (value === undefined)
      throw new RequestError("BAD_REQUEST", `The request has no field “${name}”. Send it again with one.`);
    return value;
  }

  cookie(name: string): string | undefined {
    return readCookie(this.req, name);
  }

  setCookie(name: string, value: string, maxAge: number, httpOnly = true): void {
    setCookie(this.site, this.req, this.res, name, value, maxAge, httpOnly);
  }

  /** `?page=`, counted from 1. */
  get pageNumber(): number {
    const text = this.query("page") ?? "1";
    if (!/^[1-9]\d{0,6}$/.test(text))
      throw new RequestError("BAD_REQUEST", "“page” should be a number from 1 up.");
    return Number(text);
  }

  /** What an absolute URL starts with. */
  get origin(): string {
    const { req, site } = this;
    const scheme = req.headers["x-forwarded-proto"] === "https" ? "https" : req.protocol;
    return URL.parse(site.settings.url ?? `${scheme}://${req.headers.host}`)?.origin ?? "";
  }

  /** True for a script that asks for JSON in place of a screen. */
  get wantsJson(): boolean {
    return this.req.headers.accept?.startsWith("application/json") ?? false;
  }

  get canWrite(): boolean {
    return allows(this.role, "write") && this.canEdit;
  }

  /** True if they may use the editor, to save or to suggest. */
  get canEdit(): boolean {
    return allows(this.role, "suggest") && this.wiki.readOnlyReason === null;
  }

  /** Aborts when the person stops waiting. */
  get signal(): AbortSignal {
    const controller = new AbortController();
    this.res.once("close", () => controller.abort());
    return controller.signal;
  }

  /** The wiki as it is now. */
  current(): WebView {
    const other = (name: string): WebView | null => {
      const record = this.site.find(name);
      return record && this.readable.includes(record) ? this.viewFor(record) : null;
    };
    return { wiki: this.wiki, snapshot: this.wiki.tip(), urls: this.urls, other };
  }

  /** The wiki at `?rev=`, or as it is now. */
  async view(): Promise<WebView> {
    const rev = this.query("rev");
    if (!rev) return this.current();
    const snapshot = await this.version(rev);
    return { ...this.current(), snapshot, urls: this.urls.at(snapshot.id) };
  }

  /** Only an admin may look beyond the wiki's own history. */
  version(revision: string): Promise<Snapshot> {
    return this.wiki.at(revision, { anyBranch: this.role === "admin" });
  }

  /** What a posted form says about its change. Without `base`, it is made to the wiki as it is now. */
  async intent(): Promise<Intent> {
    const base = this.field("base");
    return {
      base: base ? await this.baseOfForm(base) : this.wiki.tip(),
      author: this.actor.author,
      message: this.field("message"),
    };
  }

  forbidCaching(): Response {
    return this.res.setHeader("Cache-Control", "no-store");
  }

  redirect(url: string, status = 303): void {
    this.res.status(status).setHeader("Location", url).end();
  }

  /** The field `seen` is `<blob>:<path>` of the file that the form is about, with no blob if there was no file. */
  private async baseOfForm(revision: string): Promise<Snapshot> {
    const { wiki } = this;
    const [, blob, path] = /^(\w*):(.*)$/s.exec(this.field("seen") ?? "") ?? [];
    const base =
      path === undefined
        ? await findSeenVersion(wiki, { address: this.path, base: revision })
        : await findBase(wiki, revision, [path], blob || null);
    if (base) return base;
    if (path === undefined) throw noSuchVersion(revision);
    throw new WikiError(
      "CONFLICT",
      `“${path}” has been changed in the meantime. Look at it as it is now, and make the change from there.`,
    );
  }
}
