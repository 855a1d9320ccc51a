import type { EditorView } from "@codemirror/view";
import { make, one, showNotice } from "../dom.ts";
import { dropDraft, dropSavedDraft, type StoredDraft, storeDraft, storedDrafts } from "../draft-store.ts";

type Contents = Pick<StoredDraft, "text" | "message" | "base" | "origin">;

const PAUSE_MS = 300;

/** The newest draft of this page that no open tab is working on. A tab holds a lock named after its draft. */
async function abandonedDraft(page: string): Promise<StoredDraft | undefined> {
  const held = (await navigator.locks?.query())?.held?.map(({ name }) => name) ?? [];
  const ownLast = history.state?.draft;
  return storedDrafts().find(
    (draft) => draft.page === page && (draft.id === ownLast || !held.includes(draft.id)),
  );
}

/** Keeps a copy of the text in the browser as it is typed, and brings it back the next time this page is edited. */
export async function keepDrafts(
  view: EditorView,
  form: HTMLFormElement,
  textarea: HTMLTextAreaElement,
): Promise<void> {
  const suggestion = one<HTMLInputElement>("[name=suggestion]", form)?.value.split(":", 1)[0];
  const page = new URL(form.action).pathname + (suggestion ? `#${suggestion}` : "");
  const field = (name: string): HTMLInputElement =>
    one<HTMLInputElement>(`input[name="${name}"]`, form) ??
    form.appendChild(make("input", { type: "hidden", name }));
  const read = (): Contents => ({
    text: textarea.value,
    message: field("message").value,
    base: field("base").value,
    origin: field("origin").value,
  });
  const write = ({ text, ...fields }: Contents): void => {
    for (const name of ["message", "base", "origin"] as const) field(name).value = fields[name];
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
  };
  const loaded = { ...read(), text: textarea.defaultValue };
  const fresh = "fresh" in form.dataset;
  // Text that the server sent back is as unsaved as text that was just typed.
  const isUnsaved = (): boolean => !fresh || textarea.value !== loaded.text;

  dropSavedDraft();
  const found = fresh && !isUnsaved() ? await abandonedDraft(page) : undefined;
  const id = form.dataset.draft || Math.random().toString(36).slice(2);
  field("draft").value = id;
  history.replaceState({ draft: id }, "");
  void navigator.locks?.request(id, () => new Promise((release) => addEventListener("pagehide", release)));

  let timer = 0;
  let leaving = false;
  const store = (sent = false): boolean => {
    clearTimeout(timer);
    if (isUnsaved()) return storeDraft({ ...read(), id, page, time: Date.now(), sent });
    dropDraft(id);
    return true;
  };
  form.addEventListener("input", () => {
    leaving = false;
    clearTimeout(timer);
    timer = setTimeout(store, PAUSE_MS);
  });
  form.addEventListener("submit", ({ defaultPrevented }) => {
    leaving = !defaultPrevented;
    store(leaving);
  });
  // Back from a save, the browser may show this form as it was. Its base is out of date by then.
  addEventListener("pageshow", ({ persisted }) => persisted && leaving && location.replace(page));
  addEventListener("pagehide", () => leaving || store());
  // Leaving needs a warning only where the browser can't keep the text.
  addEventListener("beforeunload", (event) => leaving || store() || event.preventDefault());
  one(".cancel", form)?.addEventListener("click", (event) => {
    leaving = !isUnsaved() || confirm("Throw away your changes?");
    clearTimeout(timer);
    if (leaving) dropDraft(id);
    else event.preventDefault();
  });

  if (found && found.text !== loaded.text && !isUnsaved()) {
    write(found);
    if (store()) dropDraft(found.id);
    const discard = (): void => {
      write(loaded);
      notice.remove();
    };
    const when = new Date(found.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const button = make(
      "button",
      { type: "button", className: "button", onclick: discard },
      "Discard the draft",
    );
    const notice = showNotice(form, "info", `Your unsaved draft of ${when} is back.`, button);
  } else if (found?.text === loaded.text) dropDraft(found.id);
  store();
}
