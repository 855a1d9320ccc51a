import type { EditorView } from "@codemirror/view";
import { createElement, iconButton, queryOne } from "../dom.ts";
import { withStorage } from "../draft-store.ts";
import { enhanceMarkup } from "../markup.ts";
import { request } from "../request.ts";

const PREFERENCE = "barewiki-preview";
const PAUSE_MS = 200;

/** Keeps the preview, which the server renders, up with the typing. Answers the button that shows and hides it. */
export function livePreview(
  view: EditorView,
  form: HTMLFormElement,
  textarea: HTMLTextAreaElement,
): HTMLButtonElement {
  const pane = queryOne(".preview-pane", form) as HTMLElement;
  const output = queryOne(".preview", form) as HTMLElement;
  const formButton = queryOne<HTMLButtonElement>("[formaction]", form) as HTMLButtonElement;
  let shown: string | null = null;
  let busy = false;
  let failed = false;
  let timer = 0;

  const follow = (): void => {
    const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
    if (scrollHeight > clientHeight)
      output.scrollTop =
        (scrollTop / (scrollHeight - clientHeight)) * (output.scrollHeight - output.clientHeight);
  };
  // One request at a time, so that a slow page is not rendered once for each key.
  const refresh = async (): Promise<void> => {
    if (busy || pane.hidden || shown === textarea.value) return;
    busy = true;
    shown = textarea.value;
    try {
      const response = await request(formButton.formAction, new URLSearchParams({ content: shown }));
      output.innerHTML = await response.text();
      failed = false;
      enhanceMarkup(output);
      follow();
    } catch (error) {
      failed = true;
      const text = `There is no preview just now, but your text is safe. ${(error as Error).message}`;
      output.replaceChildren(createElement("p", { className: "notice warning" }, text));
    }
    busy = false;
    await refresh();
  };
  const show = (open: boolean): void => {
    pane.hidden = !open;
    toggle.ariaPressed = String(open);
    if (failed) shown = null;
    void refresh();
  };
  const toggle = iconButton("eye", "Live preview", () => {
    show(Boolean(pane.hidden));
    withStorage((storage) => storage.setItem(PREFERENCE, String(!pane.hidden)));
    pane.scrollIntoView({ block: "nearest" });
  });

  formButton.addEventListener("click", (event) => {
    event.preventDefault();
    show(true);
    pane.scrollIntoView({ block: "nearest" });
  });
  textarea.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });
  view.scrollDOM.addEventListener("scroll", follow, { passive: true });
  output.addEventListener("click", ({ target }) => {
    const link = (target as Element).closest("a");
    if (link && !link.getAttribute("href")?.startsWith("#")) link.target = "_blank";
  });
  const wanted = withStorage((storage) => storage.getItem(PREFERENCE)) !== "false";
  show(!pane.hidden || (wanted && matchMedia("(width >= 54rem)").matches));
  return toggle;
}
