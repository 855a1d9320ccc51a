import mermaid from "mermaid";
import { createElement } from "./dom.ts";

const sources = new Map<HTMLElement, string>();
let drawn = 0;

function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  return theme === "system" ? matchMedia("(prefers-color-scheme: dark)").matches : theme === "dark";
}

/** A diagram with a mistake in it keeps showing its text, with the reason under it. */
export async function drawDiagrams(diagrams: HTMLElement[]): Promise<void> {
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    // Labels are SVG text and never HTML, and no diagram can ask for that to change.
    htmlLabels: false,
    secure: [
      "secure",
      "securityLevel",
      "startOnLoad",
      "maxTextSize",
      "suppressErrorRendering",
      "maxEdges",
      "htmlLabels",
    ],
    theme: isDark() ? "dark" : "neutral",
    fontFamily: getComputedStyle(document.body).fontFamily,
  });
  for (const diagram of sources.keys()) if (!diagram.isConnected) sources.delete(diagram);
  for (const diagram of diagrams) {
    const source = sources.get(diagram) ?? diagram.textContent ?? "";
    try {
      // mermaid sanitises the SVG itself, at this security level.
      diagram.innerHTML = (await mermaid.render(`bw-diagram-${drawn++}`, source)).svg;
      diagram.classList.add("drawn");
      sources.set(diagram, source);
    } catch (error) {
      const reason = error instanceof Error ? error.message.split("\n", 1)[0] : "";
      diagram.after(
        createElement("p", { className: "notice warning" }, `This diagram can't be drawn. ${reason}`),
      );
    }
  }
}

new MutationObserver(() => drawDiagrams([...sources.keys()])).observe(document.documentElement, {
  attributeFilter: ["data-theme"],
});
