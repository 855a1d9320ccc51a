import type { Nodes, Root } from "hast";
import { Slugger } from "../dialects/index.ts";
import { classNames, type FoundElement, findElements, hasTag, plainText } from "../html.ts";
import type { Page } from "../page.ts";

export const HEADING_TAGS = ["h1", "h2", "h3", "h4", "h5", "h6"];

/** Returns the text from which a heading's anchor is made. An emoji counts by its name, such as `:tada:`. */
export function anchorText(node: Nodes): string {
  if (!("children" in node)) return plainText(node);
  const spanTitle = hasTag(node, "span") ? String(node.properties.title) : "";
  const isEmoji = /^:.+:$/.test(spanTitle);
  return isEmoji ? spanTitle : node.children.map(anchorText).join("");
}

/** Leaves out the headings that only a screen reader gets, such as the one above the footnotes. */
export function findVisibleHeadings(tree: Root): FoundElement[] {
  return findElements(tree, HEADING_TAGS).filter(({ node }) => !classNames(node).includes("md-unseen"));
}

/** Gives each heading an id, unless it has one, and lists the headings as the page's outline. */
export function identifyHeadings({ input, tree, outline }: Page): void {
  if (input.use === "part") return;
  const slugger = new Slugger();
  for (const { node } of findVisibleHeadings(tree)) {
    const id = String(node.properties.id ?? slugger.slug(anchorText(node)));
    if (!id) continue;
    node.properties.id = id;
    const depth = HEADING_TAGS.indexOf(node.tagName) + 1;
    outline.push({ depth, id, text: plainText(node).trim() });
  }
}
