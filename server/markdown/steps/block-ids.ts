import type { Root } from "hast";
import { findElements, isBlank } from "../html.ts";

const MARK = /(?:^|\s)(\^[a-zA-Z0-9-]+)\s*$/;

/** Obsidian's `^name` at the end of a paragraph or item names that block; on its own, the block before it. */
export function identifyBlocks(tree: Root): void {
  for (const { node, parent, index } of findElements(tree, ["p", "li"])) {
    const nested = node.children.findIndex(
      (child) => child.type === "element" && /^[ou]l$/.test(child.tagName),
    );
    const last = node.children.at(nested > 0 ? nested - 1 : -1);
    const tail = last?.type === "text" ? last.value.slice(-100) : "";
    const [mark, id] = MARK.exec(tail) ?? [];
    // Right after another element there is no space before it, so it is an exponent.
    if (!mark || last?.type !== "text" || (mark.startsWith("^") && node.children.length > 1)) continue;

    last.value = last.value.slice(0, -mark.length);
    const before = node.children.every(isBlank) ? parent.children.slice(Math.max(0, index - 2), index) : [];
    const owner = before.findLast((sibling) => sibling.type === "element") ?? node;
    (owner.properties.id ? node : owner).properties.id = id;
  }
}
