import { type Range, takeSlice } from "../../wiki/slice.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { badField } from "./operation.ts";

export interface PagingInput {
  readonly limit: number;
  readonly cursor?: string;
  readonly rev?: string;
}

/** A commit id, how many items were sent before, and the path of the last of them if the list goes by path. */
const CURSOR_TEXT = /^([0-9a-f]{40}) (\d{1,9}) (.*)$/s;

/** The part of a list that one request asks for. It names the commit that the list began at, so a save shifts nothing. */
export class Cursor implements Range {
  private constructor(
    readonly snapshot: Snapshot,
    readonly count: number,
    readonly from = 0,
    /** The path of the last item that was sent, or "". */
    readonly after = "",
  ) {}

  /** Without `cursor`, the list begins at `rev`, or else at the tip. Throws BAD_REQUEST for a cursor that is not ours. */
  static async read(request: WebRequest, { limit, cursor, rev }: PagingInput): Promise<Cursor> {
    const { wiki } = request;
    if (!cursor) {
      const snapshot = rev ? await request.version(rev) : wiki.tip();
      return new Cursor(snapshot, limit);
    }
    const text = Buffer.from(cursor, "base64url").toString();
    const [, commit, from, after] = CURSOR_TEXT.exec(text) ?? [];
    const snapshot = commit ? await wiki.find(commit, { anyBranch: request.may.seeOtherBranches }) : null;
    if (!snapshot) throw badField("cursor", "it is not the “next” of a response from this wiki");
    return new Cursor(snapshot, limit, Number(from), after);
  }

  /** Returns the cursor for the next request, or null if there is no more. */
  next(more: boolean, lastPath = ""): string | null {
    if (!more) return null;
    return Buffer.from(`${this.snapshot.id} ${this.from + this.count} ${lastPath}`).toString("base64url");
  }

  /** Returns this part of `all`, with each item converted by `toJson`. */
  async take<Item, Json>(
    all: AsyncIterable<Item> | Iterable<Item>,
    toJson: (item: Item) => Json | Promise<Json>,
  ): Promise<{ items: Json[]; next: string | null }> {
    const slice = await takeSlice(all, this.from, this.count);
    const items: Json[] = [];
    for (const item of slice.items) items.push(await toJson(item));
    return { items, next: this.next(slice.more) };
  }
}
