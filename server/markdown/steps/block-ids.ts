import type { Element, Text } from "hast";
import { commonRules } from "../dialects/index.ts";
import { type FoundElement, findElements, hasTag, isBlank } from "../html.ts";
import type { Page } from "../page.ts";

const ID_PATTERNS = commonRules("blockId").map(({ source }) => source);
const ID_AT_END = new RegExp(String.raw`(?:^|\s)(${ID_PATTERNS.join("|")})\s*$`);
/** How much of the end of a text is searched. */
const TAIL_LENGTH = 100;

/** Turns `^name` at the end of a paragraph or list item into the id of that block. */
export function identifyBlocks({ tree }: Page): void {
  for (const found of findElements(tree, ["p", "li"])) {
    const id = takeId(found.node);
    if (id) blockToName(found).properties.id = id;
  }
}

/** Returns the text with which a block ends, or that stands just before the list that is nested in it. */
function lastText({ children }: Element): Text | null {
  const listIndex = children.findIndex((child) => hasTag(child, "ol", "ul"));
  const last = listIndex > 0 ? children[listIndex - 1] : children.at(-1);
  return last?.type === "text" ? last : null;
}

/** Removes the id from the end of a block's text and returns it. Returns null if there is none. */
function takeId(block: Element): string | null {
  const text = lastText(block);
  if (!text) return null;
  const [written, id] = ID_AT_END.exec(text.value.slice(-TAIL_LENGTH)) ?? [];
  if (!written || !id) return null;
  // In `*x*^2` there is no space between an element and the mark, so it is an exponent.
  const followsElement = written.startsWith(id) && block.children.length > 1;
  if (followsElement) return null;
  text.value = text.value.slice(0, -written.length);
  return id;
}

/** An id that stands alone in its paragraph names the block before it, unless that has an id already. */
function blockToName({ node, parent, index }: FoundElement): Element {
  if (!node.children.every(isBlank)) return node;
  const siblingsBefore = parent.children.slice(Math.max(0, index - 2), index);
  const previous = siblingsBefore.findLast((sibling) => sibling.type === "element");
  return previous && !previous.properties.id ? previous : node;
}
