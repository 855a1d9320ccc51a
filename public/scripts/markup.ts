import { createElement, iconButton, queryAll } from "./dom.ts";

/** Draws math and diagrams under `root`, and gives code a copy button. Each library is fetched only if needed. */
export function enhanceMarkup(root: ParentNode): void {
  const formulas = queryAll(".md-math:not(.drawn)", root);
  const diagrams = queryAll(".md-diagram:not(.drawn)", root);
  if (formulas.length > 0) void import("./math.ts").then(({ drawMath }) => drawMath(formulas));
  if (diagrams.length > 0) void import("./diagrams.ts").then(({ drawDiagrams }) => drawDiagrams(diagrams));
  for (const block of queryAll(".markup pre:has(> code)", root)) addCopyButton(block);
}

function addCopyButton(block: HTMLElement): void {
  const show = (icon: string, label: string): void => {
    Object.assign(button, { className: `icon-button copy icon-${icon}`, title: label, ariaLabel: label });
  };
  const button = iconButton("copy", "Copy the code", async () => {
    // The clipboard is closed to pages served over plain HTTP, where copying a selection still works.
    if (navigator.clipboard)
      await navigator.clipboard.writeText((block.textContent ?? "").replace(/\n$/, ""));
    else {
      getSelection()?.selectAllChildren(block);
      document.execCommand("copy");
    }
    show("check", "Copied");
    setTimeout(show, 1500, "copy", "Copy the code");
  });
  button.classList.add("copy");
  const wrapper = createElement("div", { className: "with-copy" });
  block.replaceWith(wrapper);
  wrapper.append(block, button);
}
