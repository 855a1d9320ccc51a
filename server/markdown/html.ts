import type { Element, ElementContent, Nodes, Properties, Root } from "hast";
import { fromParse5 } from "hast-util-from-parse5";
import { parse } from "parse5";

/** Parses as a browser would, so that the sanitiser judges the tree that a browser will build. */
export function parseHtml(html: string): Root {
  // As a document, because parse5 takes quadratic time to hand over the nodes of a long fragment.
  const document = fromParse5(parse(`<!doctype html><body>${html}`));
  for (const { node } of findElements(document as Root)) {
    if (node.tagName === "body") return { type: "root", children: node.children };
  }
  return { type: "root", children: [] };
}

export interface Placed {
  readonly node: Element;
  readonly parent: Root | Element;
  readonly index: number;
}

/** The elements below `parent` in document order; with `tags`, only those. */
export function findElements(
  parent: Root | Element,
  tags?: readonly string[],
  found: Placed[] = [],
): Placed[] {
  for (const [index, node] of parent.children.entries()) {
    if (node.type !== "element") continue;
    if (!tags || tags.includes(node.tagName)) found.push({ node, parent, index });
    findElements(node, tags, found);
  }
  return found;
}

export function plainText(node: Nodes): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(plainText).join("") : "";
}

export function element(
  tagName: string,
  properties: Properties,
  children: (ElementContent | string)[] = [],
): Element {
  const nodes = children.map(
    (child): ElementContent => (typeof child === "string" ? { type: "text", value: child } : child),
  );
  return { type: "element", tagName, properties, children: nodes };
}

export function classNames({ properties }: Element): string[] {
  return Array.isArray(properties.className) ? properties.className.map(String) : [];
}

export function addClass(node: Element, name: string): void {
  node.properties.className = [...classNames(node), name];
}

export function isBlank(node: Nodes): boolean {
  return node.type === "comment" || (node.type === "text" && node.value.trim() === "");
}

/** Swaps a placed element for another node. Those placed beside it keep their places. */
export function replace({ parent, index }: Placed, node: ElementContent): void {
  parent.children[index] = node;
}
