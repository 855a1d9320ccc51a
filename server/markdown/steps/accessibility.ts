import { findElements, plainText } from "../html.ts";
import type { Page } from "../page.ts";

/** Helps people who use a keyboard or a screen reader. */
export function improveAccessibility({ tree }: Page): void {
  for (const { node, parent } of findElements(tree, ["pre", "table", "input", "img"])) {
    switch (node.tagName) {
      case "input": {
        // A task's checkbox is named after the task.
        const [firstLine] = plainText(parent).trim().split("\n", 1);
        node.properties.ariaLabel = firstLine || "Task";
        break;
      }
      case "img":
        node.properties.alt ??= "";
        break;
      default:
        // Code and tables may scroll sideways, so the keyboard must be able to reach them.
        node.properties.tabIndex = 0;
    }
  }
}
