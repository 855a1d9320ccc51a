import mermaid from "mermaid";
import { createElement } from "./dom.ts";

/** The text of each diagram that has been drawn, to draw it again when the theme changes. */
const sources = new Map<HTMLElement, string>();
let nextId = 0;

function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  if (theme === "system") return matchMedia("(prefers-color-scheme: dark)").matches;
  return theme === "dark";
}

function configureMermaid(): void {
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    // Labels are SVG text and never HTML, and `secure` keeps a diagram from changing that.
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
}

/** A diagram with a mistake in it keeps showing its text, with the reason under it. */
async function drawDiagram(diagram: HTMLElement): Promise<void> {
  const source = sources.get(diagram) ?? diagram.textContent ?? "";
  try {
    const { svg } = await mermaid.render(`bw-diagram-${nextId++}`, source);
    // At the security level "strict", mermaid has sanitised the SVG.
    diagram.innerHTML = svg;
    diagram.classList.add("drawn");
    sources.set(diagram, source);
  } catch (error) {
    const reason = error instanceof Error ? error.message.split("\n", 1)[0] : "";
    const text = `This diagram can't be drawn. ${reason}`;
    diagram.after(createElement("p", { className: "notice warning" }, text));
  }
}

export async function drawDiagrams(diagrams: HTMLElement[]): Promise<void> {
  configureMermaid();
  // The editor's preview replaces its diagrams as the text changes.
  for (const diagram of sources.keys()) {
    if (!diagram.isConnected) sources.delete(diagram);
  }
  for (const diagram of diagrams) await drawDiagram(diagram);
}

const themeObserver = new MutationObserver(() => drawDiagrams([...sources.keys()]));
themeObserver.observe(document.documentElement, { attributeFilter: ["data-theme"] });
