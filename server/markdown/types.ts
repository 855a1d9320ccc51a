/** Something that a page points at, as it is written there. */
export interface Reference {
  /** A markdown or HTML URL; the inside of `[[…]]`; or of `![[…]]`. */
  readonly kind: "url" | "wiki" | "embed";
  readonly target: string;
  /** The path of the page in which it is written. */
  readonly from: string;
}

export type Medium = "image" | "audio" | "video";

export interface Resolution {
  readonly href: string;
  readonly missing: boolean;
  /** For `[[a|b]]`, which of its parts is the target. */
  readonly side?: number;
  /** Set where a wiki link is to be shown or played in place. */
  readonly medium?: Medium;
  /** Set where a page is to be embedded. `source` is null if it is too large or not text. */
  readonly page?: { readonly path: string; readonly version: string; readonly source: string | null };
}

/** Answers a batch of references, in their order. It is all that rendering knows of the wiki. */
export type Resolver = (references: Reference[]) => Promise<Resolution[]>;

export interface Heading {
  readonly depth: number;
  readonly id: string;
  readonly text: string;
}

/** `heading` and `html` are sanitised; the rest is plain text. */
export interface Rendered {
  /** From the front matter, else from the leading heading; null if the page gives itself none. */
  readonly title: string | null;
  /** The `h1` that the page starts with, if that is its title. It is then left out of `html`. */
  readonly heading: string;
  readonly html: string;
  readonly outline: readonly Heading[];
  readonly tags: readonly string[];
  /** True if it holds math or a diagram, which the browser draws. */
  readonly drawn: boolean;
}
