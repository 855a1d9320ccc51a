import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import type { NameInFolder } from "../../markdown/dialects/dialect.ts";
import { commonRules, rulesForPage, slug } from "../../markdown/dialects/index.ts";
import type { Reference } from "../../markdown/types.ts";
import { decodeUrl, hostedFilePath } from "../../markdown/urls.ts";
import { withoutPageExtension } from "../file-names.ts";
import { type Finder, pathFrom } from "./finder.ts";
import type { Destination } from "./target.ts";

/** Captures the path and the fragment of `path?query#fragment`. */
const URL_PARTS = /^([^?#]*)[^#]*#?(.*)$/s;
const URL_PREFIXES = commonRules("urlPrefix");
const ANCHOR_PREFIXES = commonRules("anchorPrefix");

/** Resolves the URL of a link or a picture that is written in markdown or in HTML. */
export async function resolveUrl(finder: Finder, { target: url, from }: Reference): Promise<Destination> {
  const hostedPath = hostedFilePath(url);
  if (hostedPath) {
    const entry = finder.snapshot.file(decodeUrl(hostedPath));
    if (entry) return { entry, path: entry.path, anchor: "", written: url };
    // It may be a file of some other wiki on that host.
    return { entry: null, path: "", anchor: "", url, written: url };
  }

  const { name, folder, written, fragment } = parseUrl(url, from);
  const entry = name ? await findFile(finder, name, folder) : finder.snapshot.file(from);
  return { entry, path: entry?.path ?? pathFrom(folder, name), anchor: toAnchor(fragment), written };
}

/** Returns null unless the page at `from` is of a dialect that has its own kind of URL, and this is one. */
export function parseDialectUrl(url: string, from: string): NameInFolder | null {
  return rulesForPage(from)?.parseUrl?.(decodeUrl(url), withoutPageExtension(from)) ?? null;
}

/** Returns what the URL names, the part of it that says so, and its fragment. */
export function parseUrl(url: string, from: string): NameInFolder & { written: string; fragment: string } {
  const inDialect = parseDialectUrl(url, from);
  if (inDialect) return { ...inDialect, written: url, fragment: "" };
  const [, written = "", fragment = ""] = URL_PARTS.exec(url) ?? [];
  return { name: decodeUrl(written), folder: parentFolder(from), written, fragment };
}

async function findFile(finder: Finder, name: string, folder: string): Promise<PathEntry | null> {
  const entry = await finder.find(name, folder);
  if (entry) return entry;
  const prefix = URL_PREFIXES.find((candidate) => name.startsWith(candidate));
  return prefix ? finder.find(name.slice(prefix.length), "") : null;
}

/** A fragment may name a heading by its words: `My%20Heading` becomes `my-heading`. */
function toAnchor(fragment: string): string {
  const decoded = decodeUrl(fragment);
  const prefix = ANCHOR_PREFIXES.find((candidate) => decoded.startsWith(candidate)) ?? "";
  const anchor = decoded.slice(prefix.length);
  return anchor.includes(" ") ? slug(anchor) : anchor;
}
