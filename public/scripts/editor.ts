// Puts CodeMirror over the plain form. The form stays the thing that is sent.
import { EditorView } from "@codemirror/view";
import { createElement, queryOne } from "./dom.ts";
import { checkSignInBeforeSaving } from "./editor/check-sign-in.ts";
import { completePageNames } from "./editor/completion.ts";
import { keepDrafts } from "./editor/drafts.ts";
import { livePreview } from "./editor/preview.ts";
import { markdownEditing } from "./editor/setup.ts";
import { formattingKeys, formattingTools } from "./editor/toolbar.ts";
import { attachButton, uploadPastedFiles } from "./editor/uploads.ts";
import { trackVersion } from "./editor/version.ts";

function enhance(form: HTMLFormElement, textarea: HTMLTextAreaElement): void {
  const hadFocus = textarea.autofocus || document.activeElement === textarea;
  const box = createElement("div", { className: "code-editor" });
  textarea.after(box);
  const view = new EditorView({
    parent: box,
    doc: textarea.value,
    selection: { anchor: textarea.value === textarea.defaultValue ? 0 : textarea.selectionStart },
    extensions: [
      formattingKeys,
      markdownEditing,
      trackVersion(form),
      completePageNames(form.dataset.complete ?? ""),
      form.dataset.upload ? uploadPastedFiles(form) : [],
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        textarea.value = state.doc.toString();
        textarea.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    ],
  });
  textarea.hidden = true;
  queryOne(`label[for="${textarea.id}"]`, form)?.addEventListener("click", () => view.focus());

  const tools = [
    ...formattingTools(view),
    ...(form.dataset.upload ? [attachButton(view, form)] : []),
    livePreview(view, form, textarea),
  ];
  queryOne(".files-link", form)?.replaceWith(
    createElement("div", { className: "tools", role: "group", ariaLabel: "Formatting" }, ...tools),
  );
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    form.requestSubmit();
  });

  const line = Math.min(Number(form.dataset.line), view.state.doc.lines);
  const isNew = view.state.doc.lines <= 3;
  const anchor =
    line >= 1 ? view.state.doc.line(Math.floor(line)).from : isNew ? view.state.doc.length : null;
  if (anchor !== null)
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "start" }) });
  if (hadFocus) view.focus();
  if ("behindProxy" in form.dataset) checkSignInBeforeSaving(form);
  void keepDrafts(view, form);
}

const form = queryOne<HTMLFormElement>("form.editor");
const textarea = form && queryOne<HTMLTextAreaElement>("textarea", form);
if (form && textarea) enhance(form, textarea);
