import { slug } from "github-slugger";
import { isUnreadable } from "../../git/errors.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import type { Reference } from "../../markdown/types.ts";
import { hostedFilePath } from "../../markdown/urls.ts";
import { mediaType, parseWikiLink } from "../../markdown/wiki-link.ts";
import { fileLabel, pageExtension, withoutPageExtension } from "../file-names.ts";
import { readConventions } from "./conventions.ts";
import { type Finder, pathFrom } from "./finder.ts";
import { looseKey } from "./names.ts";

/** Where a link leads. */
export interface Target {
  /** Null if nothing is there, or the link leaves the wiki. */
  readonly entry: PathEntry | null;
  /** The entry's path; else the address at which the page would be created. */
  readonly path: string;
  /** The id of a place in the page, or "". */
  readonly anchor: string;
  /** Set if the link leaves the wiki. */
  readonly url?: string;
  /** For `[[a|b]]`, which of its parts is the target. */
  readonly side: number;
  /** The part of the reference that names the entry, as it is written: all before the `#` or `?`. */
  readonly written: string;
  /** True if the target is to be shown in place. */
  readonly embedded: boolean;
}

type Place = Pick<Target, "entry" | "path" | "anchor" | "url" | "written">;

const EXTERNAL = /^([a-z][a-z0-9+.-]*:\/\/|mailto:)/i;

export function decodeUrl(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

function isYukki(path: string): boolean {
  return pageExtension(path).toLowerCase() === ".yukki";
}

/** The one resolver: rendering, backlinks, moves and checks all ask here. */
export async function resolveReference(finder: Finder, reference: Reference): Promise<Target> {
  try {
    return await findTarget(finder, reference);
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    // It leads into a damaged folder. Left as it is written, it does not take its own page down too.
    const { kind, target } = reference;
    const url =
      kind === "url" ? target : `./${encodeURI((parseWikiLink(target).parts[0] ?? "").toWellFormed())}`;
    return { entry: null, path: "", anchor: "", url, written: target, side: 0, embedded: false };
  }
}

async function findTarget(finder: Finder, { kind, target, from }: Reference): Promise<Target> {
  if (kind === "url") return { ...(await resolveUrl(finder, from, target)), side: 0, embedded: false };

  const { parts, includePrefix, picture } = parseWikiLink(target);
  const { labelFirst, isObsidian } = readConventions(finder.snapshot);
  const embedded =
    kind === "embed" ||
    includePrefix !== "" ||
    picture !== null ||
    (parts.length === 1 && !isObsidian && mediaType(parts[0] ?? "") === "image");
  const ends = [...new Set([0, parts.length - 1])].filter((side) => parts[side]);
  const sides = embedded || isYukki(from) ? ends.slice(0, 1) : labelFirst ? ends.reverse() : ends;

  let fallback: Target | undefined;
  for (const side of sides.length > 0 ? sides : [0]) {
    const place = { ...(await resolveName(finder, from, parts[side] ?? "")), side, embedded };
    if (place.entry || place.url) return place;
    fallback ??= place;
  }
  return fallback as Target;
}

/** One side of a wiki link: `Page`, `folder/Page`, `Page#Heading text`, `Page#^block` or a URL. */
async function resolveName(finder: Finder, from: string, text: string): Promise<Place> {
  if (EXTERNAL.test(text)) return { entry: null, path: "", anchor: "", url: text, written: text };
  // In Yukki, `./x` is a child of the page and every other name starts from the top.
  const folder = isYukki(from)
    ? text.startsWith("./")
      ? withoutPageExtension(from)
      : ""
    : parentFolder(from);
  const [, written = "", heading = ""] = /^(.*?#*)(?:#([^#].*))?$/s.exec(text) ?? [];
  const name = written.trim();
  const whole = heading && name ? await finder.find(text, folder) : null;
  if (whole) return { entry: whole, path: whole.path, anchor: "", written: text };

  const last = heading.slice(heading.search(/[^#]+#*$/)).trim();
  const entry = name ? await finder.find(name, folder) : finder.snapshot.file(from);
  const beside =
    !name.includes("/") ||
    /^\.\.?\//.test(name) ||
    finder.snapshot.folder(parentFolder(pathFrom(folder, name)));
  const path = entry?.path ?? (name ? pathFrom(beside ? folder : "", name) : from);
  return { entry, path, anchor: last.startsWith("^") ? last : slug(last), written: name };
}

async function resolveUrl(finder: Finder, from: string, url: string): Promise<Place> {
  const { snapshot } = finder;
  const hosted = hostedFilePath(url);
  if (hosted) {
    const entry = snapshot.file(decodeUrl(hosted));
    return { entry, path: entry?.path ?? "", anchor: "", url: entry ? undefined : url, written: url };
  }
  const attached = isYukki(from) ? /^\{\{attachment:(.+)\}\}$/.exec(decodeUrl(url))?.[1] : undefined;
  const [, written = "", fragment = ""] = attached ? ["", url] : (/^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? []);
  const name = attached ? `./${attached.trim()}` : decodeUrl(written);
  const folder = attached ? withoutPageExtension(from) : parentFolder(from);
  // On GitHub a wiki's home page is one level above the others, so its links start with `wiki/`.
  const entry =
    (name ? await finder.find(name, folder) : snapshot.file(from)) ??
    (name.startsWith("wiki/") ? await finder.find(name.slice(5), "") : null);
  const anchor = decodeUrl(fragment).replace(/^user-content-/, "");
  return {
    entry,
    path: entry?.path ?? pathFrom(folder, name),
    anchor: anchor.includes(" ") ? slug(anchor) : anchor,
    written,
  };
}

/** What a link and the file that it may come to mean have in common. It ends at a `#`, which may start a heading. */
export function linkKey(name: string): string {
  return looseKey(fileLabel(name.replace(/#.*/s, "").trim()));
}

/** The keys of the names on whose coming and going the reference's target depends: one for each side. */
export function keysOfReference({ kind, target, from }: Reference): string[] {
  const { parts } = parseWikiLink(target);
  const url = decodeUrl(target.replace(/[?#].*/s, "")).replace(/^\{\{attachment:|\}\}$/g, "");
  const names = kind === "url" ? [url] : [parts[0] ?? "", parts.at(-1) ?? ""];
  return [...new Set(names.map((name) => linkKey(pathFrom(parentFolder(from), name))))];
}

/** `wiki:Page` in a wiki link: which side it is, the wiki's name, and the rest. Null if no side has that form. */
export function parseCrossWikiLink({
  kind,
  target,
}: Reference): { side: number; wiki: string; name: string } | null {
  if (kind === "url") return null;
  const { parts } = parseWikiLink(target);
  for (const side of [0, parts.length - 1]) {
    const [, wiki, name] = /^([a-z0-9][\w-]*):(?![/\s])(.*)$/i.exec(parts[side] ?? "") ?? [];
    if (wiki && name !== undefined) return { side, wiki, name };
  }
  return null;
}
