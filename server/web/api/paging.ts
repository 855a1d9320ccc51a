import { takeSlice } from "../../wiki/history/history.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { badField } from "./operation.ts";

export interface Paging {
  readonly limit: number;
  readonly cursor?: string;
  readonly rev?: string;
}

/** Where a list goes on. It names the commit that the list began at, so a save in between shifts nothing. */
export class Place {
  private constructor(
    readonly snapshot: Snapshot,
    readonly limit: number,
    readonly skip = 0,
    readonly after = "",
  ) {}

  static async of(request: WebRequest, { limit, cursor, rev }: Paging): Promise<Place> {
    if (!cursor) return new Place(rev ? await request.version(rev) : request.wiki.tip(), limit);
    const [, id = "", skip, after] =
      /^([0-9a-f]{40}) (\d{1,9}) (.*)$/s.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
    const snapshot = id ? await request.wiki.find(id, { anyBranch: request.may.seeOtherBranches }) : null;
    if (!snapshot) throw badField("cursor", "it is not the “next” of an answer from this wiki");
    return new Place(snapshot, limit, Number(skip), after);
  }

  next(more: boolean, after = ""): string | null {
    return more
      ? Buffer.from(`${this.snapshot.id} ${this.skip + this.limit} ${after}`).toString("base64url")
      : null;
  }

  /** This part of `all`, each item as `shape` has it. */
  async take<T, Item>(
    all: AsyncIterable<T> | Iterable<T>,
    shape: (item: T) => Item | Promise<Item>,
  ): Promise<{ items: Item[]; next: string | null }> {
    const { items, more } = await takeSlice(all, this.skip, this.limit);
    const shaped: Item[] = [];
    for (const item of items) shaped.push(await shape(item));
    return { items: shaped, next: this.next(more) };
  }
}
