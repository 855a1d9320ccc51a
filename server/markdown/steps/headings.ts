import Slugger from "github-slugger";
import type { Element, Nodes, Root } from "hast";
import { classNames, element, findElements, isBlank, plainText, replace } from "../html.ts";
import type { Heading } from "../types.ts";

export const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];

/** The text from which GitHub makes an anchor. An emoji counts by its name. */
export function anchorText(node: Nodes): string {
  const name =
    node.type === "element" && node.tagName === "span" ? /^:.+:$/.exec(String(node.properties.title)) : null;
  return name?.[0] ?? ("children" in node ? node.children.map(anchorText).join("") : plainText(node));
}

function headingsOf(tree: Root): ReturnType<typeof findElements> {
  return findElements(tree, HEADINGS).filter(({ node }) => !classNames(node).includes("md-unseen"));
}

/** Gives each heading the id that GitHub gives it, and lists them. */
export function identifyHeadings(tree: Root): Heading[] {
  const slugger = new Slugger();
  return headingsOf(tree).flatMap(({ node }) => {
    const id = String(node.properties.id ?? slugger.slug(anchorText(node)));
    if (!id) return [];
    node.properties.id = id;
    return [{ depth: HEADINGS.indexOf(node.tagName) + 1, id, text: plainText(node).trim() }];
  });
}

/** Takes out the `h1` that the page starts with, unless it is empty or the page has another `title`. */
export function liftHeading(tree: Root, title: string | null): Element | null {
  const index = tree.children.findIndex((node) => !isBlank(node));
  const first = tree.children[index];
  if (first?.type !== "element" || first.tagName !== "h1") return null;
  const text = plainText(first).trim();
  if (!text || (title ?? text) !== text) return null;
  tree.children.splice(0, index + 1);
  return first;
}

/** Puts links beside each heading. Inside it, a screen reader would read them as part of the heading. */
export function addHeadingLinks(tree: Root, editUrl: string | null): void {
  for (const placed of headingsOf(tree)) {
    const { node, parent } = placed;
    const { id, dataLine } = node.properties;
    if (!id || (parent.type === "element" && ["summary", "a"].includes(parent.tagName))) continue;
    const link = (name: string, href: string, verb: string): Element =>
      element("a", { className: [name], href, ariaLabel: `${verb} “${plainText(node).trim()}”` });
    const edit =
      editUrl && dataLine ? [link("md-edit", `${editUrl}?line=${Number(dataLine)}`, "Edit the section")] : [];
    replace(
      placed,
      element("div", { className: ["md-heading"] }, [node, link("md-anchor", `#${id}`, "Link to"), ...edit]),
    );
  }
}
