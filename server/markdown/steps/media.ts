import type { Element } from "hast";
import { commonRules } from "../dialects/index.ts";
import { element, findElements } from "../html.ts";
import type { Page } from "../page.ts";
import type { MediaType } from "../types.ts";
import { mediaType, type WikiLink } from "../wiki-link.ts";

const ALT_PARSERS = commonRules("parsePictureAlt");

/** Applies the options in a picture's alt text, as in `![A cat|300](cat.png)`, and makes `![](clip.mp4)` a player. */
export function readPictures({ tree }: Page): void {
  for (const { node } of findElements(tree, ["img"])) {
    const { properties } = node;
    const options = ALT_PARSERS.map((parse) => parse(String(properties.alt))).find(Boolean);
    Object.assign(properties, options);

    const path = String(properties.src).replace(/[?#].*/s, "");
    const type = mediaType(path);
    if (type === "audio" || type === "video") makePlayer(node, type);
  }
}

/** Returns the picture or the player that a wiki link such as `![[pic.png|300]]` asks for. */
export function mediaElement({ parts, picture }: WikiLink, type: MediaType, src: string): Element {
  const node = element("img", {
    src,
    alt: picture?.alt ?? parts.at(-1),
    width: toHtmlLength(picture?.width),
    height: toHtmlLength(picture?.height),
    align: picture?.align,
  });
  if (type !== "image") makePlayer(node, type);
  return node;
}

/** `20px` becomes `20`, and `50%` stays as it is. */
function toHtmlLength(size = ""): string | undefined {
  return /^\d+%?/.exec(size)?.[0];
}

function makePlayer(picture: Element, type: "audio" | "video"): void {
  picture.tagName = type;
  picture.properties.controls = true;
  picture.properties.preload = "metadata";
  picture.properties.ariaLabel = picture.properties.alt ? String(picture.properties.alt) : undefined;
}
