import { LRUCache } from "lru-cache";
import type { FileVersion } from "../git/diff/tree-diff.ts";
import { contentSize, followPointer } from "../git/lfs/follow.ts";
import type { ObjectId } from "../git/object.ts";
import { escapeHtml } from "../markdown/syntax/escape.ts";
import type { Reference, Rendered, RenderOptions } from "../markdown/types.ts";
import { mapSlices } from "../support/slices.ts";
import { decodeText } from "../text/encoding.ts";
import { readConventions } from "./links/conventions.ts";
import { Finder } from "./links/finder.ts";
import { type Addresses, Resolutions } from "./links/resolutions.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";
import { compute, unlessTooSlow } from "./workers/pool.ts";

/** A wiki, one version of it, and the way to link within that version. */
export interface View {
  readonly wiki: Wiki;
  readonly snapshot: Snapshot;
  readonly urls: Addresses;
  /** Another wiki of the server, as it is now; null unless the reader may read it. */
  other?(name: string): View | null;
}

export type Content =
  | (Rendered & {
      readonly kind: "rendered";
      readonly guessedEncoding: string | null;
      /** True if a link may resolve differently in a moment, so the result must not be kept. */
      readonly provisional: boolean;
      /** True if it may link to another wiki, so that it depends on that wiki and on the reader. */
      readonly crosses: boolean;
    })
  /** Rendering ran out of time or depth, so the text is shown as it is. */
  | { readonly kind: "source"; readonly html: string }
  | { readonly kind: "download"; readonly size: number; readonly reason: "too large" | "not text" };

/** A rendering, with what it asked about the wiki and a digest of what it was told. */
interface Cached {
  readonly content: Content;
  readonly asked: readonly Reference[];
  readonly digest: string;
  /** The last version of the wiki in which those answers held. */
  root: ObjectId;
}

/** Running out of time may be the machine's fault, so it is not remembered for long. */
const RETRY_MS = 60_000;

function lengthOf(content: Content): number {
  return content.kind === "download" ? 0 : content.html.length;
}

const cache = new LRUCache<string, Cached>({
  max: 5000,
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ content, digest }) => 2 * lengthOf(content) + 4 * digest.length + 1000,
});
const underWay = new Map<string, Promise<Cached>>();

function resolutionsFor(view: View, withSources: boolean): Resolutions {
  const across = (name: string): Resolutions | null => {
    const other = view.other?.(name);
    return other ? resolutionsFor(other, false) : null;
  };
  return new Resolutions(new Finder(view.wiki.names, view.snapshot), view.urls, withSources, across);
}

async function render(
  view: View,
  path: string,
  source: string,
  options: RenderOptions,
  guessedEncoding: string | null,
): Promise<Cached> {
  const { root } = view.snapshot;
  const resolutions = resolutionsFor(view, true);
  const input = { ...options, source, path, breaks: readConventions(view.snapshot).breaks };
  const rendered = await unlessTooSlow(compute("render", input, (asked) => resolutions.resolve(asked)));
  if (!rendered)
    return {
      content: { kind: "source", html: (await mapSlices(source, escapeHtml)).join("") },
      asked: [],
      digest: "",
      root,
    };
  const { asked, digest, finder } = resolutions;
  return {
    content: {
      kind: "rendered",
      guessedEncoding,
      provisional: finder.provisional,
      crosses: resolutions.crosses,
      ...rendered,
    },
    asked,
    digest,
    root,
  };
}

async function renderFile(view: View, file: FileVersion, options: RenderOptions): Promise<Cached> {
  const { objects, root } = view.snapshot;
  const size = contentSize(objects, file.id);
  const tooLarge = size > view.wiki.limits.pageBytes;
  const decoded = tooLarge
    ? null
    : decodeText(followPointer(objects, await objects.largeBlob(file.id, size)));
  if (decoded)
    return render(view, file.path, decoded.text, options, decoded.guessed ? decoded.encoding : null);
  return {
    content: { kind: "download", size, reason: tooLarge ? "too large" : "not text" },
    asked: [],
    digest: "",
    root,
  };
}

async function stillHolds(view: View, cached: Cached): Promise<boolean> {
  if (isProvisional(cached.content)) return false;
  const crosses = cached.content.kind === "rendered" && cached.content.crosses;
  if ((cached.root === view.snapshot.root && !crosses) || cached.asked.length === 0) return true;
  const resolutions = resolutionsFor(view, false);
  await resolutions.resolve(cached.asked);
  if (resolutions.digest !== cached.digest || resolutions.finder.provisional) return false;
  cached.root = view.snapshot.root;
  return true;
}

function isProvisional(content: Content): boolean {
  return content.kind === "rendered" && content.provisional;
}

/**
 * A page as HTML. The cache is keyed by the page's blob, so a save elsewhere leaves it warm: an entry is used as
 * long as the page's links still lead where they did.
 */
export async function renderPage(view: View, file: FileVersion, options: RenderOptions): Promise<Content> {
  const { wiki, snapshot, urls } = view;
  const key = [
    file.id,
    file.path,
    options.use,
    options.editUrl,
    urls.key,
    wiki.limits.pageBytes,
    readConventions(snapshot).breaks,
  ].join("\0");
  const cached = cache.get(key) ?? (await underWay.get(key));
  if (cached && (await stillHolds(view, cached))) return cached.content;
  const rendering = renderFile(view, file, options).finally(() => underWay.delete(key));
  underWay.set(key, rendering);
  const fresh = await rendering;
  cache.set(key, fresh, { ttl: fresh.content.kind === "source" ? RETRY_MS : 0 });
  return fresh.content;
}

/** `text` as it would look if it were saved at `path`. */
export async function renderPreview(view: View, path: string, text: string): Promise<Content> {
  view.wiki.checkPageSize(Buffer.byteLength(text));
  return (await render(view, path, text, { use: "preview" }, null)).content;
}
