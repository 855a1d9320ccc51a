import katex from "katex";
import { createElement } from "./dom.ts";

const stylesheetUrl = document.documentElement.dataset.mathStyles;
document.head.append(createElement("link", { rel: "stylesheet", href: stylesheetUrl }));

export function drawMath(formulas: HTMLElement[]): void {
  // A macro that one formula defines holds in those after it.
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
    // A formula that is too wide scrolls sideways, which the keyboard can do only if it takes the focus.
    if (displayMode && formula.scrollWidth > formula.clientWidth) formula.tabIndex = 0;
  }
}
