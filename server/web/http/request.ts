import type { Request, Response } from "express";
import type { Actor } from "../../accounts/actor.ts";
import { findActor } from "../../accounts/identify.ts";
import {
  mayRead,
  NO_PERMISSIONS,
  noSuchWiki,
  type Permissions,
  roleOn,
  wikiPermissions,
} from "../../accounts/policy.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import type { Site } from "../../site/site.ts";
import type { Syncer } from "../../site/syncer.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { readCredentials } from "./credentials.ts";
import { HttpRequest } from "./http-request.ts";
import { routingState } from "./routing-state.ts";
import { Urls } from "./urls.ts";
import { VisibleWikis, type WebView } from "./web-view.ts";

/** What a controller is given: the HTTP request, who makes it, and the wiki that its URL names. */
export class WebRequest extends HttpRequest {
  /** The wiki in the URL. Null if there is none of that name. */
  readonly record: WikiRecord | null;
  /** All the wikis that the actor may read. */
  readonly wikis: VisibleWikis;
  /** Links to the wiki as it is now, or to the top of the site if the actor may not read that wiki. */
  readonly urls: Urls;

  constructor(
    site: Site,
    req: Request,
    res: Response,
    readonly actor: Actor,
  ) {
    super(site, req, res);
    const { wiki: name, base } = this.routing;
    this.record = name === undefined ? (site.records[0] ?? null) : site.find(name);
    this.wikis = new VisibleWikis(site, actor, base);
    this.urls =
      this.record && mayRead(actor, this.record.name) ? this.wikis.urls(this.record) : this.siteUrls;
  }

  static async identify(site: Site, req: Request, res: Response): Promise<WebRequest> {
    const { hostUser } = routingState(res);
    const actor = await findActor(site, readCredentials(site, req, hostUser));
    return new WebRequest(site, req, res, actor);
  }

  /** Throws NOT_FOUND if there is no such wiki. */
  get wiki(): Wiki {
    if (!this.record) throw noSuchWiki();
    return this.site.getWiki(this.record);
  }

  /** "" if there is no such wiki. */
  get wikiName(): string {
    return this.record?.name ?? "";
  }

  /** What the actor may do on this wiki, as in `request.may.write`. */
  get may(): Permissions {
    const role = roleOn(this.actor, this.wikiName);
    if (role === "none") return NO_PERMISSIONS;
    return wikiPermissions(role, { isReadOnly: this.wiki.readOnlyReason !== null });
  }

  /** One for each of the wiki's remotes. */
  get syncers(): Syncer[] {
    return this.site.background.getSyncers(this.wikiName);
  }

  /** Links that start at the top of the site, whichever wiki the URL names. */
  get siteUrls(): Urls {
    return new Urls(this.routing.base);
  }

  /** The wiki as it is now. */
  current(): WebView {
    if (!this.record) throw noSuchWiki();
    return this.wikis.view(this.record);
  }

  /** The wiki at `?rev=`, or else as it is now. */
  async view(): Promise<WebView> {
    const revision = this.query("rev");
    if (!revision) return this.current();
    const snapshot = await this.version(revision);
    return { ...this.current(), snapshot, urls: this.urls.at(snapshot.id) };
  }

  /** The wiki at a commit or a tag. Throws NOT_FOUND for one that the actor may not see. */
  version(revision: string): Promise<Snapshot> {
    return this.wiki.at(revision, { anyBranch: this.may.seeOtherBranches });
  }
}
