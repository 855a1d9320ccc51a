import type { Element } from "hast";
import { classNames, findElements } from "../html.ts";
import type { Page } from "../page.ts";

/** Returns true for a formula or a diagram, which the browser draws from the element's text. */
export function isDrawing(node: Element): boolean {
  return classNames(node).some((name) => name === "md-math" || name === "md-diagram");
}

/** Notes whether the browser has anything to draw, because only then does the screen allow inline styles. */
export function detectDrawings(page: Page): void {
  const { heading, tree } = page;
  const children = heading ? [heading, ...tree.children] : tree.children;
  page.hasDrawings = findElements({ type: "root", children }).some(({ node }) => isDrawing(node));
}
