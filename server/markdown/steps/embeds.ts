import { slug } from "github-slugger";
import type { Element, ElementContent, Root } from "hast";
import { element, findElements, replace } from "../html.ts";
import { anchorText, HEADINGS } from "./headings.ts";
import type { EmbedSite } from "./links.ts";

const MAX_DEPTH = 4;
const MAX_EMBEDS = 100;
const MAX_CHARACTERS = 1_000_000;

/** Turns a page's source into a tree, and its links into sites for further embeds. */
export interface Builder {
  build(source: string, path: string): Root;
  link(tree: Root, path: string): Promise<EmbedSite[]>;
}

/** Fills in embedded pages. One budget covers a whole rendering, so neither a cycle nor fan-out can run away. */
export class Embedder {
  private embeds = 0;
  private characters = 0;

  constructor(private readonly builder: Builder) {}

  /** `trail` names the pages, or parts of pages, that are being embedded around these sites. */
  async fill(sites: readonly EmbedSite[], trail: readonly string[]): Promise<void> {
    for (const site of sites) {
      const content = await this.contentOf(site, trail);
      if (typeof content === "string") {
        replace(
          site,
          element("span", { className: ["md-unembedded"] }, [site.node, ` (not shown here: ${content})`]),
        );
        continue;
      }
      if (site.parent.type === "element" && site.parent.tagName === "p") site.parent.tagName = "div";
      site.node.properties.className = ["md-embed-source"];
      replace(site, element("div", { className: ["md-embed"] }, [site.node, ...content]));
    }
  }

  /** A string says why it is not embedded. */
  private async contentOf(
    { page, fragment }: EmbedSite,
    trail: readonly string[],
  ): Promise<ElementContent[] | string> {
    const name = page.path + fragment;
    if (trail.includes(name)) return "it contains itself";
    if (trail.length > MAX_DEPTH) return "embeds are nested too deeply";
    if (++this.embeds > MAX_EMBEDS) return "this page has too many embeds";
    if (page.source === null || this.characters + page.source.length > MAX_CHARACTERS)
      return "it is too large";
    this.characters += page.source.length;

    const whole = this.builder.build(page.source, page.path);
    const part = fragment ? partOf(whole, decodeURIComponent(fragment.slice(1))) : whole;
    if (!part) return "there is no such section";
    await this.fill(await this.builder.link(part, page.path), [...trail, name]);
    // The ids and footnotes of the page around it must stay its own.
    for (const { node } of findElements(part)) {
      const { id, href } = node.properties;
      if (typeof id === "string" && /^(footnote-|\^)/.test(id))
        node.properties.id = `${id}-embed-${this.embeds}`;
      if (typeof href === "string" && href.startsWith("#footnote-"))
        node.properties.href = `${href}-embed-${this.embeds}`;
    }
    return part.children as ElementContent[];
  }
}

/** A block by its `^name`, or a heading with all that is under it. */
function partOf(tree: Root, anchor: string): Root | null {
  const matches = (node: Element): boolean =>
    node.properties.id === anchor || (HEADINGS.includes(node.tagName) && slug(anchorText(node)) === anchor);
  const found = findElements(tree).find(({ node }) => matches(node));
  if (!found) return null;
  const { node, parent, index } = found;
  if (!HEADINGS.includes(node.tagName))
    return { type: "root", children: [node.tagName === "li" ? element("ul", {}, [node]) : node] };
  const rest = parent.children.slice(index + 1);
  const end = rest.findIndex(
    (next) => next.type === "element" && HEADINGS.includes(next.tagName) && next.tagName <= node.tagName,
  );
  return { type: "root", children: [node, ...(end < 0 ? rest : rest.slice(0, end))] };
}
