import katex from "katex";
import { createElement } from "./dom.ts";

document.head.append(
  createElement("link", { rel: "stylesheet", href: document.documentElement.dataset.mathStyles }),
);

export function drawMath(formulas: HTMLElement[]): void {
  const macros = {};
  for (const formula of formulas) {
    const displayMode = formula.classList.contains("md-display");
    const options = {
      displayMode,
      macros,
      throwOnError: false,
      strict: false,
      maxSize: 50,
      errorColor: "var(--danger)",
    };
    katex.render(formula.textContent ?? "", formula, options);
    formula.classList.add("drawn");
    if (formula.scrollWidth > formula.clientWidth && displayMode) formula.tabIndex = 0;
  }
}
