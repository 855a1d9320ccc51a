import type { Element } from "hast";
import { element, hasTag, plainText, replaceElement } from "../html.ts";
import type { Page } from "../page.ts";
import { findVisibleHeadings } from "./headings.ts";

/**
 * Gives each heading a link to itself and, if the reader may edit, a link to edit its section. They stand beside
 * the heading, because inside it a screen reader would read them as part of its text.
 */
export function addHeadingLinks({ input, tree }: Page): void {
  if (input.use !== "page") return;
  for (const found of findVisibleHeadings(tree)) {
    const { node: heading, parent } = found;
    const { id, dataLine } = heading.properties;
    if (!id || hasTag(parent, "summary", "a")) continue;

    const text = plainText(heading).trim();
    const children = [heading, iconLink("md-anchor", `#${id}`, `Link to “${text}”`)];
    if (input.editUrl && dataLine) {
      const href = `${input.editUrl}?line=${Number(dataLine)}`;
      children.push(iconLink("md-edit", href, `Edit the section “${text}”`));
    }
    replaceElement(found, element("div", { className: ["md-heading"] }, children));
  }
}

function iconLink(className: string, href: string, ariaLabel: string): Element {
  return element("a", { className: [className], href, ariaLabel });
}
