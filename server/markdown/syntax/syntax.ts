import type { MarkedExtension } from "marked";

/**
 * A piece of syntax that markdown itself lacks. A token that stands inside a line of text must say `block: false`.
 * Otherwise search takes it for a block, and splits the word that it is part of.
 */
export interface Syntax {
  /** Unique among all syntax. */
  readonly name: string;
  /**
   * A quick test that returns false if `source` can't contain this syntax. marked tries each extension at every
   * token, so a page gets only those that it may need.
   */
  mayOccurIn(source: string): boolean;
  readonly extension: MarkedExtension;
}
