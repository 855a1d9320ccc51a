import type { Root } from "hast";
import { findElements, plainText } from "../html.ts";

/** Lets the keyboard reach what scrolls sideways, and gives each task's box its task as a name. */
export function aidKeyboardAndReaders(tree: Root): void {
  for (const { node, parent } of findElements(tree, ["pre", "table", "input", "img"])) {
    if (node.tagName === "input")
      node.properties.ariaLabel = plainText(parent).trim().split("\n", 1)[0] || "Task";
    else if (node.tagName === "img") node.properties.alt ??= "";
    else node.properties.tabIndex = 0;
  }
}
