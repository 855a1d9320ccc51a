/** Something that a page points at, as it is written there. */
export interface Reference {
  readonly kind: "url";
  readonly target: string;
}

export interface Resolution {
  readonly href: string;
  readonly missing: boolean;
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
  /** Null if the page gives itself none. */
  readonly title: string | null;
  /** The `h1` that the page starts with, which is left out of `html`; else empty. */
  readonly heading: string;
  readonly html: string;
  readonly outline: readonly Heading[];
}
