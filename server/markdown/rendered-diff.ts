import type { Element, ElementContent } from "hast";
import { editScript } from "../git/diff/edit-script.ts";
import { pairLines } from "../text/line-pairs.ts";
import { isSpaces, splitWords } from "../text/words.ts";
import { addClass, classNames, element, findElements, isBlank, parseHtml, plainText } from "./html.ts";
import { toSafeHtml } from "./steps/sanitize.ts";

/** These can't be wrapped in `<ins>` or `<del>`, so their content is. */
const ITEMS = ["li", "tr", "td", "th", "thead", "tbody", "dt", "dd", "summary"];
const BLOCKS = /^(p|h\d|[oud]l|pre|table|blockquote|div|details|section|figure|hr)$/;

/** The later of two rendered versions, with what it adds marked and what it removes put back and marked. */
export function diffRendered(before: string, after: string): string {
  const children = diffNodes(
    parseHtml(before).children as ElementContent[],
    parseHtml(after).children as ElementContent[],
  );
  return toSafeHtml({ type: "root", children });
}

/** Text as single words; elements whole. */
function unitsOf(nodes: readonly ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] =>
    node.type === "text" ? splitWords(node.value).map((value) => ({ type: "text", value })) : [node],
  );
}

/** Each version's links name that version, and its ids are numbered within it. Neither is a change. */
function tagOf({ tagName, properties: { href, src, checked, width } }: Element): string {
  return `<${tagName} ${String(href ?? src).replace(/\?rev=\w+/, "")} ${checked} ${width}>`;
}

function keyOf(node: ElementContent): string {
  return node.type === "element" ? `${tagOf(node)}${node.children.map(keyOf).join("")}</>` : plainText(node);
}

function diffNodes(before: readonly ElementContent[], after: readonly ElementContent[]): ElementContent[] {
  // Among blocks, the line feeds between them would be matched in place of the blocks.
  const amongBlocks = [...before, ...after].every(
    (node) =>
      isBlank(node) ||
      (node.type === "element" && (BLOCKS.test(node.tagName) || ITEMS.includes(node.tagName))),
  );
  const [a, b] = [before, after].map((nodes) =>
    amongBlocks ? nodes.filter((node) => !isBlank(node)) : unitsOf(nodes),
  ) as [ElementContent[], ElementContent[]];
  const edits = editScript(a.map(keyOf), b.map(keyOf));
  const parts: ElementContent[][] = [];
  let at = 0;
  for (let index = 0, edit = edits[0]; edit; edit = edits[++index]) {
    // A rewritten phrase reads better as one removal and one addition than word by word.
    for (
      let next = edits[index + 1];
      next?.from === edit.to + 1 && isSpaces(keyOf(a[edit.to] as ElementContent));
      next = edits[index + 1]
    ) {
      edit = { ...edit, to: next.to, newTo: next.newTo };
      index++;
    }
    parts.push(
      b.slice(at, edit.newFrom),
      diffChanged(a.slice(edit.from, edit.to), b.slice(edit.newFrom, edit.newTo)),
    );
    at = edit.newTo;
  }
  return [...parts.flat(), ...b.slice(at)];
}

function diffChanged(removed: ElementContent[], added: ElementContent[]): ElementContent[] {
  if ([...removed, ...added].some((node) => node.type === "text"))
    return [...marked("del", removed), ...marked("ins", added)];
  return pairLines(removed.map(plainText), added.map(plainText)).flatMap(([i, j]) => {
    const [old, fresh] = [removed[i ?? -1], added[j ?? -1]] as (Element | undefined)[];
    // A formula or a diagram is drawn from its whole text, so it changes as a whole.
    const drawn = (node: Element): boolean =>
      classNames(node).some((name) => /^md-(math|diagram)$/.test(name));
    if (old && fresh && tagOf(old) === tagOf(fresh) && !drawn(old) && !drawn(fresh)) {
      return [{ ...fresh, children: diffNodes(old.children, fresh.children) }];
    }
    return [...marked("del", old ? [old] : []), ...marked("ins", fresh ? [fresh] : [])];
  });
}

function marked(tag: "ins" | "del", nodes: ElementContent[]): ElementContent[] {
  if (nodes.every(isBlank)) return tag === "ins" ? nodes : [];
  const wrapper = element(tag, {}, nodes);
  const inside = findElements(wrapper).map(({ node }) => node);
  if (tag === "del") for (const node of inside) node.properties.id = undefined;
  const own = nodes.filter((node) => node.type === "element");
  if (!own.some(({ tagName }) => ITEMS.includes(tagName))) {
    addClass(wrapper, own.some(({ tagName }) => BLOCKS.test(tagName)) ? "md-changed-block" : "md-changed");
    return [wrapper];
  }
  for (const item of own) item.children = marked(tag, item.children);
  return nodes;
}
