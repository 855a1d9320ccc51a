import type { Element, Root } from "hast";
import { element, findElements, replace } from "../html.ts";
import type { Heading } from "../types.ts";

const MARK = /^_TOC_(?:\s*\\?\|\s*levels\s*=\s*(\d))?$/;
const MAX_TABLES = 3;

export function isContentsMark(inside: string): boolean {
  return MARK.test(inside.trim());
}

/** Turns `[[_TOC_]]` and `[[_TOC_|levels=2]]` into nested lists of the page's headings. */
export function fillTablesOfContents(tree: Root, headings: readonly Heading[]): void {
  const marks = findElements(tree, ["span"]).filter(({ node }) =>
    isContentsMark(String(node.properties.dataWiki)),
  );
  for (const placed of marks.slice(0, MAX_TABLES)) {
    const levels = Number(MARK.exec(String(placed.node.properties.dataWiki).trim())?.[1] ?? 6);
    const table = element("div", { className: ["md-contents"] }, [
      listOf(headings.filter(({ depth }) => depth <= levels)),
    ]);
    replace(placed, table);
    if (placed.parent.type === "element" && placed.parent.tagName === "p") placed.parent.tagName = "div";
  }
}

function listOf(headings: readonly Heading[]): Element {
  const top = element("ul", {});
  const open: { depth: number; item: Element }[] = [];
  for (const { depth, id, text } of headings) {
    while ((open.at(-1)?.depth ?? 0) >= depth) open.pop();
    const parent = open.at(-1)?.item;
    if (parent?.children.length === 1) parent.children.push(element("ul", {}));
    const item = element("li", {}, [element("a", { href: `#${id}` }, [text])]);
    ((parent?.children[1] as Element | undefined) ?? top).children.push(item);
    open.push({ depth, item });
  }
  return top;
}
