import type { Actor } from "../../accounts/actor.ts";
import { mayRead } from "../../accounts/policy.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import type { Site } from "../../site/site.ts";
import type { View } from "../../wiki/rendering.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { Urls } from "./urls.ts";

/** A version of a wiki, with links that stay in that version. */
export interface WebView extends View {
  readonly urls: Urls;
}

/** The wikis of a site that one actor may read, and their URLs under `base`. */
export class VisibleWikis {
  constructor(
    private readonly site: Site,
    private readonly actor: Actor,
    private readonly base: string,
  ) {}

  list(): WikiRecord[] {
    return this.site.records.filter(({ name }) => mayRead(this.actor, name));
  }

  /** Returns null if there is no such wiki, or the actor may not read it. */
  find(name: string): WikiRecord | null {
    const record = this.site.find(name);
    return record && mayRead(this.actor, record.name) ? record : null;
  }

  urls(record: WikiRecord): Urls {
    return new Urls(this.site.wikiBasePath(record, this.base), null, this.base);
  }

  /** One of these wikis at `version`, or else as it is now. Its pages can link to the others. */
  view(record: WikiRecord, version?: Snapshot): WebView {
    const { wiki, snapshot, urls } = this.viewAlone(record, version);
    return { wiki, snapshot, urls, other: (name) => this.otherView(name) };
  }

  private viewAlone(record: WikiRecord, version?: Snapshot): WebView {
    const wiki = this.site.getWiki(record);
    return { wiki, snapshot: version ?? wiki.tip(), urls: this.urls(record) };
  }

  private otherView(name: string): WebView | null {
    const record = this.find(name);
    return record && this.viewAlone(record);
  }
}
