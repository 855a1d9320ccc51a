import { posix } from "node:path";
import { baseName, parentFolder } from "../../git/paths.ts";
import type { WrittenLink } from "../../markdown/extract/links.ts";
import { hostedFilePath } from "../../markdown/urls.ts";
import { isPage } from "../file-names.ts";
import { type Finder, pathFrom } from "./finder.ts";
import { decodeUrl, resolveReference, type Target } from "./resolve.ts";

/** The wiki before and after a move. */
export interface Moved {
  readonly before: Finder;
  readonly after: Finder;
  /** Where a path is afterwards; the same path if it does not move. */
  pathAfter(path: string): string;
}

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Only what would end the URL or change its meaning, so that it stays readable. */
function encodeUrlPath(path: string, spaces: boolean): string {
  const encode = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return path.replace(spaces ? /[%#?()<>"'&\\|:]/g : /[ %#?()<>"'&\\|:]/g, encode);
}

/** A URL in the style of the old one: from the top or relative, with or without the extension. Null if it still holds. */
function newUrl(moved: Moved, from: string, old: Target, spelled: string, bracketed: boolean): string | null {
  const wanted = moved.pathAfter(old.path);
  const hosted = hostedFilePath(old.written);
  if (hosted)
    return wanted === old.path ? null : old.written.replace(hosted, () => encodeUrlPath(wanted, false));

  const name = decodeUrl(old.written);
  const [was, is] = [parentFolder(from), parentFolder(moved.pathAfter(from))];
  const address =
    isPage(name) || old.entry?.kind !== "file" ? wanted : moved.after.snapshot.shortAddress(wanted);
  if (pathFrom(is, name) === address || (was === is && wanted === old.path && !old.entry)) return null;
  const relative = posix.relative(`/${is}`, `/${address}`) || ".";
  const path = name.startsWith("/")
    ? `/${address}`
    : name.startsWith("./") && !relative.startsWith(".")
      ? `./${relative}`
      : relative;
  return encodeUrlPath(
    path + (name.endsWith("/") && !path.endsWith("/") ? "/" : ""),
    bracketed || spelled.includes(" "),
  );
}

async function spliceFor(
  moved: Moved,
  source: string,
  from: string,
  link: WrittenLink,
): Promise<Splice | null> {
  const old = await resolveReference(moved.before, { ...link, from });
  if (!link.span || old.url || old.written === "") return null;
  const [start, end] = link.span;
  const spelled = source.slice(start, end);
  const wanted = moved.pathAfter(old.path);
  const leadsRight = async (target: string): Promise<boolean> => {
    const now = await resolveReference(moved.after, { kind: link.kind, target, from: moved.pathAfter(from) });
    return now.entry?.path === wanted && now.side === old.side;
  };

  if (link.kind === "url") {
    // A link that named the file's real place must go on doing so, because other tools won't search for it.
    const place = pathFrom(parentFolder(from), decodeUrl(old.written));
    const wasExact =
      !old.entry || (moved.before.snapshot.locate(place) ?? moved.before.snapshot.folder(place)) !== null;
    if (!wasExact && (await leadsRight(link.target))) return null;
    const text = newUrl(moved, from, old, spelled, source[start - 1] === "<");
    const length = spelled.startsWith("{{") ? spelled.length : spelled.search(/(?<!&)#|\?|$/);
    return text === null ? null : { start, end: start + length, text };
  }

  if (!old.entry || (await leadsRight(link.target))) return null;
  const at = spelled.indexOf(
    old.written,
    old.side === 0 ? (spelled.startsWith("include:") ? 8 : 0) : spelled.lastIndexOf("|"),
  );
  const address =
    isPage(old.written) || old.entry.kind === "folder" ? wanted : moved.after.snapshot.shortAddress(wanted);
  const names = [...(old.written.includes("/") ? [] : [baseName(address)]), address, `/${address}`];
  for (const name of names.map((candidate) => candidate + (old.written.endsWith("/") ? "/" : ""))) {
    if (await leadsRight(spelled.slice(0, at) + name + spelled.slice(at + old.written.length))) {
      return { start: start + at, end: start + at + old.written.length, text: name };
    }
  }
  return null;
}

/** The page's text with every link still leading to what it led to. Only the targets of links are touched. */
export async function rewriteLinks(
  moved: Moved,
  source: string,
  from: string,
  links: readonly WrittenLink[],
): Promise<string> {
  const splices: Splice[] = [];
  for (const link of links) {
    const splice = await spliceFor(moved, source, from, link);
    if (splice) splices.push(splice);
  }
  let text = "";
  let at = 0;
  for (const { start, end, text: target } of splices.sort((a, b) => a.start - b.start)) {
    text += source.slice(at, start) + target;
    at = end;
  }
  return text + source.slice(at);
}
