import type { ElementContent, Root } from "hast";
import { element, findElements, isBlank } from "../html.ts";

const MARK = /^\[!([\w-]+)\]([+-]?)[ \t]*/;
/** GitHub's five alerts, and Obsidian's callouts by the alert that they look like. Any other is a note. */
const LOOKS: Record<string, RegExp> = {
  tip: /^(tip|hint|success|check|done)$/,
  important: /^(important|example)$/,
  warning: /^(warning|attention|question|help|faq)$/,
  caution: /^(caution|danger|error|failure|fail|missing|bug)$/,
  quote: /^(quote|cite)$/,
};

/** `> [!NOTE]`, and Obsidian's `> [!tip]- A title` that folds. */
export function makeCallouts(tree: Root): void {
  for (const { node } of findElements(tree, ["blockquote"])) {
    const paragraph = node.children.find((child) => !isBlank(child));
    if (paragraph?.type !== "element" || paragraph.tagName !== "p") continue;
    const [first] = paragraph.children;
    const [mark, written = "", fold] = (first?.type === "text" && MARK.exec(first.value)) || [];
    if (!mark || first?.type !== "text") continue;

    first.value = first.value.slice(mark.length);
    const title = takeFirstLine(paragraph.children);
    const kind = written.toLowerCase();
    const look = Object.keys(LOOKS).find((name) => LOOKS[name]?.test(kind)) ?? "note";
    const words = title.every(isBlank) ? [kind.charAt(0).toUpperCase() + kind.slice(1)] : title;
    const body = node.children.filter((child) => child !== paragraph || !paragraph.children.every(isBlank));
    node.tagName = fold ? "details" : "div";
    node.properties = { className: ["md-callout", `md-${look}`], open: fold === "+" };
    node.children = [element(fold ? "summary" : "p", { className: ["md-callout-title"] }, words), ...body];
  }
}

function takeFirstLine(nodes: ElementContent[]): ElementContent[] {
  const index = nodes.findIndex((node) =>
    node.type === "text" ? node.value.includes("\n") : node.type === "element" && node.tagName === "br",
  );
  const line = nodes.splice(0, index < 0 ? nodes.length : index);
  const next = nodes[0];
  if (next?.type === "text") {
    const end = next.value.indexOf("\n");
    line.push({ type: "text", value: next.value.slice(0, end) });
    next.value = next.value.slice(end + 1);
  } else nodes.shift();
  return line;
}
