import { LRUCache } from "lru-cache";
import type { PathEntry } from "../git/lookup.ts";
import type { RenderInput } from "../markdown/render.ts";
import type { Reference, Rendered, Resolution } from "../markdown/types.ts";
import { decodeText } from "../text/encoding.ts";
import { resolveUrl } from "./links.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";
import { compute, unlessTooSlow } from "./workers/pool.ts";

/** How links are spelled. The wiki knows no URLs of its own. */
export interface Addresses {
  /** Equal for two that spell every link alike. */
  readonly key: string;
  file(address: string): string;
  folder(path: string): string;
}

/** A wiki, one version of it, and the way to link within that version. */
export interface View {
  readonly wiki: Wiki;
  readonly snapshot: Snapshot;
  readonly urls: Addresses;
}

export type Content =
  | ({ readonly kind: "rendered"; readonly guessedEncoding: string | null } & Rendered)
  /** Rendering ran out of time or depth, so the text is shown as it is. */
  | { readonly kind: "source"; readonly source: string }
  | { readonly kind: "download"; readonly size: number; readonly reason: "too large" | "not text" };

/** A rendering, with what it asked about the wiki and what it was told. */
interface Cached {
  readonly content: Content;
  readonly references: Reference[];
  readonly answers: string;
}

/** Running out of time may be the machine's fault, so it is not remembered for long. */
const RETRY_MS = 60_000;

const cache = new LRUCache<string, Cached>({
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ content, answers }) =>
    2 *
      (content.kind === "rendered"
        ? content.html.length
        : content.kind === "source"
          ? content.source.length
          : 0) +
    4 * answers.length +
    1000,
});
const underWay = new Map<string, Promise<Cached>>();

async function resolveAll(view: View, from: string, references: readonly Reference[]): Promise<Resolution[]> {
  const { wiki, snapshot, urls } = view;
  const resolutions: Resolution[] = [];
  for (const { target } of references) {
    const { entry, path, fragment } = await resolveUrl(wiki, snapshot, from, target);
    const href = entry?.kind === "folder" ? urls.folder(path) : urls.file(snapshot.addressOf(path));
    resolutions.push({ href: href + fragment, missing: !entry });
  }
  return resolutions;
}

/** Marks that open an emphasis, a quote or a list count extra: a run of them takes quadratic time to parse. */
function renderingEffort(source: string): number {
  return source.length + 6 * (source.slice(0, 8192).match(/[*_~>]|[-+.)] (?=[-+\d])/g)?.length ?? 0);
}

async function render(
  view: View,
  path: string,
  input: RenderInput,
  guessedEncoding: string | null,
): Promise<Cached> {
  let references: Reference[] = [];
  let resolutions: Resolution[] = [];
  const rendering = compute("render", input, renderingEffort(input.source), async (asked) => {
    const told = await resolveAll(view, path, asked);
    references = references.concat(asked);
    resolutions = resolutions.concat(told);
    return told;
  });
  const rendered = await unlessTooSlow(rendering).catch((error: unknown) => {
    if (error instanceof RangeError) return null;
    throw error;
  });
  if (!rendered) return { content: { kind: "source", source: input.source }, references: [], answers: "[]" };
  return {
    content: { kind: "rendered", guessedEncoding, ...rendered },
    references,
    answers: JSON.stringify(resolutions),
  };
}

async function renderFile(view: View, file: PathEntry): Promise<Cached> {
  const { objects } = view.snapshot;
  const size = objects.sizeOf(file.id);
  const tooLarge = size > view.wiki.limits.pageBytes;
  const decoded = tooLarge ? null : decodeText(objects.blob(file.id));
  if (decoded)
    return render(
      view,
      file.path,
      { source: decoded.text, use: "page" },
      decoded.guessed ? decoded.encoding : null,
    );
  return {
    content: { kind: "download", size, reason: tooLarge ? "too large" : "not text" },
    references: [],
    answers: "[]",
  };
}

/**
 * A page as HTML. The cache is keyed by the page's blob, so a save elsewhere leaves it warm: an entry is used as
 * long as the page's links still lead where they did.
 */
export async function renderPage(view: View, file: PathEntry): Promise<Content> {
  const key = `${file.id} ${view.wiki.limits.pageBytes} ${view.urls.key} ${file.path}`;
  const cached = cache.get(key) ?? (await underWay.get(key));
  if (cached && JSON.stringify(await resolveAll(view, file.path, cached.references)) === cached.answers) {
    return cached.content;
  }
  const rendering = renderFile(view, file).finally(() => underWay.delete(key));
  underWay.set(key, rendering);
  const fresh = await rendering;
  cache.set(key, fresh, { ttl: fresh.content.kind === "source" ? RETRY_MS : 0 });
  return fresh.content;
}

/** `text` as it would look if it were saved at `path`. */
export async function renderPreview(view: View, path: string, text: string): Promise<Content> {
  view.wiki.checkPageSize(Buffer.byteLength(text));
  return (await render(view, path, { source: text, use: "preview" }, null)).content;
}
