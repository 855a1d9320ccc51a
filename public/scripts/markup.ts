import { addCopyButton } from "./copy-button.ts";
import { queryAll } from "./dom.ts";

/** Draws math and diagrams under `root`, and gives code a copy button. Each library is fetched only if needed. */
export function enhanceMarkup(root: ParentNode): void {
  const formulas = queryAll(".md-math:not(.drawn)", root);
  if (formulas.length > 0) void import("./math.ts").then(({ drawMath }) => drawMath(formulas));

  const diagrams = queryAll(".md-diagram:not(.drawn)", root);
  if (diagrams.length > 0) void import("./diagrams.ts").then(({ drawDiagrams }) => drawDiagrams(diagrams));

  for (const block of queryAll(".markup pre:has(> code)", root)) addCopyButton(block);
}
