import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { createElement, iconButton, showNotice } from "../dom.ts";
import { requestJson } from "../request.ts";

let started = 0;
let pending = 0;

/** Files go into the page's own folder, so their name is the relative link. */
function linkTo(path: string, shown: boolean): string {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const label = (shown ? name.replace(/\.\w+$/, "") : name).replace(/[[\]\\*_`<$]/g, "\\$&");
  const url = name.replace(/[\s%#()&]/g, (mark) =>
    /[()]/.test(mark) ? `%${mark.charCodeAt(0).toString(16)}` : encodeURIComponent(mark),
  );
  return `${shown ? "!" : ""}[${label}](${url})`;
}

/** A placeholder holds the link's place while the person types on. */
async function upload(view: EditorView, form: HTMLFormElement, file: File): Promise<void> {
  const placeholder = `[Uploading file ${++started}…]`;
  view.dispatch(view.state.replaceSelection(placeholder));
  const body = new FormData();
  body.append("file", file);
  let link = "";
  pending++;
  try {
    const { files } = await requestJson<{ files: { path: string }[] }>(form.dataset.upload ?? "", body);
    link = linkTo(files[0]?.path ?? "", /^(image|audio|video)\//.test(file.type));
  } catch (error) {
    showNotice(form, "error", `${file.name} was not uploaded. ${(error as Error).message}`);
  }
  pending--;
  const from = view.state.doc.toString().indexOf(placeholder);
  if (from >= 0) view.dispatch({ changes: { from, to: from + placeholder.length, insert: link } });
}

function uploadAll(view: EditorView, form: HTMLFormElement, files: FileList): void {
  for (const [index, file] of [...files].entries()) {
    if (index > 0) view.dispatch(view.state.replaceSelection("\n"));
    void upload(view, form, file);
  }
  view.focus();
}

export function uploadPastedFiles(form: HTMLFormElement): Extension {
  form.addEventListener("submit", (event) => {
    if (pending === 0) return;
    event.preventDefault();
    showNotice(form, "info", "A file is still being uploaded. Save when its link has appeared.");
  });
  return EditorView.domEventHandlers({
    paste({ clipboardData }, view) {
      // A word processor puts a picture of the text beside the text. The text is what was meant.
      const isText = clipboardData?.types.includes("text/html") && clipboardData.getData("text/plain").trim();
      if (!clipboardData?.files.length || isText) return false;
      uploadAll(view, form, clipboardData.files);
      return true;
    },
    drop({ dataTransfer, clientX, clientY }, view) {
      if (!dataTransfer?.files.length) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords({ x: clientX, y: clientY }, false) } });
      uploadAll(view, form, dataTransfer.files);
      return true;
    },
  });
}

export function attachButton(view: EditorView, form: HTMLFormElement): HTMLButtonElement {
  return iconButton("attachment", "Attach a file", () => {
    const chooser = createElement("input", { type: "file", multiple: true });
    chooser.onchange = () => chooser.files && uploadAll(view, form, chooser.files);
    chooser.click();
  });
}
