import type { Root } from "hast";
import { addClass, elementsOf } from "./html.ts";
import type { Resolver } from "./types.ts";

const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

/** True for a URL that points into the wiki, beyond a place on the same page. */
export function isInternal(url: string): boolean {
  return url !== "" && !SCHEME.test(url) && !/^([/\\]{2}|[#?])/.test(url);
}

/** Points links and images, whether written in markdown or in HTML, at what they name in the wiki. */
export async function resolveLinks(tree: Root, resolve: Resolver): Promise<void> {
  const internal = elementsOf(tree, ["a", "img"]).flatMap(({ node }) => {
    const attribute = node.tagName === "a" ? "href" : "src";
    const written = node.properties[attribute];
    if (typeof written !== "string") return [];
    const target = written.trim();
    node.properties[attribute] = target.replace(SCHEME, (scheme) => scheme.toLowerCase());
    return isInternal(target) ? [{ node, attribute, target }] : [];
  });
  if (internal.length === 0) return;

  const resolutions = await resolve(internal.map(({ target }) => ({ kind: "url", target })));
  for (const [index, { node, attribute }] of internal.entries()) {
    node.properties[attribute] = resolutions[index]?.href;
    if (resolutions[index]?.missing && node.tagName === "a") {
      addClass(node, "md-missing");
      node.properties.title ??= "This page does not exist yet";
    }
  }
}
