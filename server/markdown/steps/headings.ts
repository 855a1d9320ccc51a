import Slugger from "github-slugger";
import type { Element, Root } from "hast";
import { element, elementsOf, isBlank, textOf } from "./html.ts";
import type { Heading } from "./types.ts";

const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];

/** Gives each heading the id that GitHub gives it, and lists them. */
export function identifyHeadings(tree: Root): Heading[] {
  const slugger = new Slugger();
  return elementsOf(tree, HEADINGS).flatMap(({ node }) => {
    const text = textOf(node);
    const id = String(node.properties.id ?? slugger.slug(text));
    if (!id) return [];
    node.properties.id = id;
    return [{ depth: HEADINGS.indexOf(node.tagName) + 1, id, text: text.trim() }];
  });
}

/** Takes out the `h1` that the page starts with, if it has one with text in it. */
export function liftHeading(tree: Root): Element | null {
  const index = tree.children.findIndex((node) => !isBlank(node));
  const first = tree.children[index];
  if (first?.type !== "element" || first.tagName !== "h1" || !textOf(first).trim()) return null;
  tree.children.splice(0, index + 1);
  return first;
}

/** Puts a link to each heading beside it. Inside it, a screen reader would read the link as part of the heading. */
export function addHeadingLinks(tree: Root): void {
  for (const { node, parent, index } of elementsOf(tree, HEADINGS)) {
    const { id } = node.properties;
    if (!id || (parent.type === "element" && ["summary", "a"].includes(parent.tagName))) continue;
    const link = element("a", {
      className: ["md-anchor"],
      href: `#${id}`,
      ariaLabel: `Link to “${textOf(node).trim()}”`,
    });
    parent.children[index] = element("div", { className: ["md-heading", `md-${node.tagName}`] }, [
      node,
      link,
    ]);
  }
}
