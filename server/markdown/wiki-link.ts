import type { Medium } from "./types.ts";

/** The inside of `[[…]]`. Which part is the target depends on what exists, so that is left open. */
export interface WikiLink {
  /** What stands between the bars, without the options. Never empty. */
  readonly parts: readonly string[];
  /** True for gollum's `[[include:Page]]`. */
  readonly include: boolean;
  /** Set if it has gollum's or Obsidian's options for a picture. */
  readonly picture: {
    readonly alt?: string;
    readonly width?: string;
    readonly height?: string;
    readonly align?: string;
  } | null;
}

const MEDIA: [Medium, RegExp][] = [
  ["image", /\.(png|jpe?g|gif|webp|avif|svg|bmp|ico)$/i],
  ["audio", /\.(mp3|wav|m4a|oga|ogg|opus|flac)$/i],
  ["video", /\.(mp4|m4v|webm|ogv|mov)$/i],
];
const OPTION = /^(?:(alt|width|height|align)=(.*)|(\d+)(?:x(\d+))?|frame|float)$/;
const OPTION_SEPARATOR = /, *(?=(?:alt|width|height|align)=|(?:frame|float) *(?:,|$))/;

export function mediaType(path: string): Medium | undefined {
  return MEDIA.find(([, pattern]) => pattern.test(path))?.[0];
}

export function parseWikiLink(inside: string): WikiLink {
  const include = inside.startsWith("include:");
  const [first = "", ...rest] = inside
    .slice(include ? "include:".length : 0)
    .split(/\\?\|/)
    .map((part) => part.trim());
  if (!mediaType(first)) return { parts: [first, ...rest], include, picture: null };

  const parts = [first];
  let picture: Record<string, string | undefined> | null = null;
  for (const part of rest) {
    const options = part.split(OPTION_SEPARATOR).map((option) => OPTION.exec(option));
    if (options.includes(null)) parts.push(part);
    for (const [, name, value, width, height] of options.includes(null)
      ? []
      : (options as RegExpExecArray[])) {
      picture = Object.assign(picture ?? {}, name ? { [name]: value } : width ? { width, height } : {});
    }
  }
  return { parts, include, picture };
}

/** What a reader sees of a link whose target is part `side`. */
export function labelOfLink({ parts }: WikiLink, side: number): string {
  const label = parts.filter((_, index) => index !== side).join("|");
  return label || (parts[side] ?? "").replace(/^#\^?/, "").replace(/#\^?(?=[^#])/g, " › ");
}

const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
/** A GitHub wiki can name its own pictures only by this absolute form. */
export const GITHUB_WIKI_FILE = /^https?:\/\/raw\.github(?:usercontent)?\.com\/wiki\/[^/]+\/[^/]+\/([^?#]+)/i;

/** True for a URL that points into the wiki, beyond a place on the same page. */
export function isInternal(url: string): boolean {
  return url !== "" && !SCHEME.test(url) && !/^([/\\]{2}|[#?])/.test(url);
}

export function withLowerCaseScheme(url: string): string {
  return url.replace(SCHEME, (scheme) => scheme.toLowerCase());
}
