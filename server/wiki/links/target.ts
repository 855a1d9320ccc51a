import type { PathEntry } from "../../git/lookup.ts";

/** Where a URL, or one part of a wiki link, leads. */
export interface Destination {
  /** Null if nothing is there, or the link leaves the wiki. */
  readonly entry: PathEntry | null;
  /** The entry's path. If there is no entry, the address at which the page would be created. */
  readonly path: string;
  /** The id of a heading or block in the page, or "". */
  readonly anchor: string;
  /** Set if the link leaves the wiki. */
  readonly url?: string;
  /** The part of the reference that names the entry, as it is written: all before the `#` or `?`. */
  readonly written: string;
}

/** Where a link leads. */
export interface Target extends Destination {
  /** For `[[a|b]]`, the index of the part that is the target. */
  readonly side: number;
  /** True if the target is to be shown in place. */
  readonly embedded: boolean;
}
