import { hasTag, isBlank, plainText } from "../html.ts";
import type { Page } from "../page.ts";

/**
 * Finds the page's title: in its front matter, or else in the `h1` that it starts with. If that heading is the
 * title, it is taken out of the tree and the outline, so that the screen shows the title once.
 */
export function takeTitle(page: Page): void {
  page.title = page.frontMatter.title;
  if (page.input.use === "part") return;

  const { children } = page.tree;
  const index = children.findIndex((node) => !isBlank(node));
  const first = children[index];
  if (!hasTag(first, "h1")) return;
  const text = plainText(first).trim();
  const hasOtherTitle = page.title !== null && page.title !== text;
  if (!text || hasOtherTitle) return;

  children.splice(0, index + 1);
  page.title = text;
  page.heading = first;
  page.outline = page.outline.filter(({ id }) => id !== first.properties.id);
}
