import { isDeepStrictEqual } from "node:util";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { Wiki } from "../wiki/wiki.ts";

/** How long a wiki that was removed or changed stays open for the requests that are using it. */
const RETIREMENT_MS = 60_000;

/** The wikis that a server has open. */
export class WikiPool {
  private readonly current = new Map<string, { wiki: Wiki; record: WikiRecord }>();
  private readonly retiring = new Map<Wiki, NodeJS.Timeout>();

  find(name: string): Wiki | undefined {
    return this.current.get(name)?.wiki;
  }

  add(record: WikiRecord, wiki: Wiki): void {
    this.current.set(record.name, { wiki, record });
  }

  /** It includes those that are about to be closed. */
  list(): Wiki[] {
    const current = [...this.current.values()].map(({ wiki }) => wiki);
    return [...current, ...this.retiring.keys()];
  }

  /** Forgets each wiki that was opened with another record than one of these, and closes it a minute later. */
  retireAllBut(records: readonly WikiRecord[]): void {
    for (const [name, { wiki, record }] of this.current) {
      if (records.some((other) => isDeepStrictEqual(other, record))) continue;
      this.current.delete(name);
      const timer = setTimeout(() => this.closeRetired(wiki), RETIREMENT_MS);
      this.retiring.set(wiki, timer.unref());
    }
  }

  async close(): Promise<void> {
    for (const timer of this.retiring.values()) clearTimeout(timer);
    await Promise.all(this.list().map((wiki) => wiki.close()));
  }

  private closeRetired(wiki: Wiki): void {
    this.retiring.delete(wiki);
    void wiki.close();
  }
}
