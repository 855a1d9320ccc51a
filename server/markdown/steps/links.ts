import { slug } from "github-slugger";
import type { Element, Root } from "hast";
import { addClass, element, findElements, type Placed, replace } from "../html.ts";
import type { Medium, Reference, Resolution, Resolver } from "../types.ts";
import {
  GITHUB_WIKI_FILE,
  isInternal,
  labelOfLink,
  mediaType,
  parseWikiLink,
  type WikiLink,
  withLowerCaseScheme,
} from "../wiki-link.ts";
import { isContentsMark } from "./contents.ts";

/** A link that stands where a page is to be embedded. It stays a link if that can't be done. */
export interface EmbedSite extends Placed {
  readonly page: NonNullable<Resolution["page"]>;
  /** From the `#` on, or "". */
  readonly fragment: string;
}

interface Question {
  readonly reference: Reference;
  answer(resolution: Resolution): void;
}

const URL_ATTRIBUTES: Record<string, string[]> = {
  a: ["href"],
  img: ["src"],
  audio: ["src"],
  video: ["src", "poster"],
  source: ["src", "srcSet"],
};

/** Points every link, picture and player, whether written in markdown or in HTML, at what it names in the wiki. */
export async function resolveLinks(tree: Root, from: string, resolve: Resolver): Promise<EmbedSite[]> {
  const embeds: EmbedSite[] = [];
  const questions = findElements(tree, ["span", ...Object.keys(URL_ATTRIBUTES)]).flatMap((placed) => {
    if (placed.node.tagName === "span") return wikiQuestions(placed, from, embeds);
    if (placed.node.tagName === "img") readPictureSyntax(placed.node);
    return urlQuestions(placed.node, from);
  });
  const resolutions = questions.length > 0 ? await resolve(questions.map(({ reference }) => reference)) : [];
  for (const [index, resolution] of resolutions.entries()) questions[index]?.answer(resolution);
  return embeds;
}

function markMissing(link: Element): void {
  addClass(link, "md-missing");
  link.properties.title ??= "This page does not exist yet";
}

function urlQuestions(node: Element, from: string): Question[] {
  const { properties } = node;
  return (URL_ATTRIBUTES[node.tagName] ?? []).flatMap((attribute): Question[] => {
    const written = properties[attribute];
    if (typeof written !== "string") return [];
    const target = withLowerCaseScheme(written.trim());
    // Obsidian writes a heading's words where GitHub writes its anchor.
    properties[attribute] = /^#.*%20/.test(target)
      ? `#${slug(target.slice(1).replaceAll("%20", " "))}`
      : target;
    if (
      !(isInternal(target) || GITHUB_WIKI_FILE.test(target)) ||
      (attribute === "srcSet" && /\s/.test(target))
    )
      return [];
    const answer = ({ href, missing }: Resolution): void => {
      properties[attribute] = href;
      if (properties.dataShowUrl !== undefined) node.children = [{ type: "text", value: href }];
      if (missing && node.tagName === "a") markMissing(node);
    };
    return [{ reference: { kind: "url", target, from }, answer }];
  });
}

/** `![alt|300](pic.png)` sets a size, and `![](clip.mp4)` is a player. */
function readPictureSyntax(node: Element): void {
  const { properties } = node;
  const [, alt, width, height] = /^(.*)\|(\d+)(?:x(\d+))?$/.exec(String(properties.alt)) ?? [];
  if (width) Object.assign(properties, { alt, width, height });
  const medium = mediaType(String(properties.src).replace(/[?#].*/s, ""));
  if (medium && medium !== "image") makePlayer(node, medium);
}

function makePlayer(node: Element, medium: Medium): void {
  node.tagName = medium;
  Object.assign(node.properties, {
    controls: true,
    preload: "metadata",
    ariaLabel: node.properties.alt || undefined,
  });
}

function mediaElement({ parts, picture }: WikiLink, medium: Medium, src: string): Element {
  const pixels = (size?: string): string | undefined => /^\d+%?/.exec(size ?? "")?.[0];
  const alt = picture?.alt ?? parts.at(-1);
  const node = element("img", {
    src,
    alt,
    width: pixels(picture?.width),
    height: pixels(picture?.height),
    align: picture?.align,
  });
  if (medium !== "image") makePlayer(node, medium);
  return node;
}

function wikiQuestions(placed: Placed, from: string, embeds: EmbedSite[]): Question[] {
  const { dataWiki, dataEmbed } = placed.node.properties;
  const target = dataEmbed ?? dataWiki;
  if (typeof target !== "string" || isContentsMark(target)) return [];
  const link = parseWikiLink(target);
  const answer = ({ href, missing, side = 0, medium, page }: Resolution): void => {
    const node =
      medium && !missing
        ? mediaElement(link, medium, href)
        : element("a", { href }, [labelOfLink(link, side)]);
    replace(placed, node);
    if (missing) markMissing(node);
    if (page) embeds.push({ ...placed, node, page, fragment: /#.*/.exec(href)?.[0] ?? "" });
  };
  return [{ reference: { kind: dataEmbed === undefined ? "wiki" : "embed", target, from }, answer }];
}
