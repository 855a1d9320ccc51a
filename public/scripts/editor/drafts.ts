import type { EditorView } from "@codemirror/view";
import { createElement, showNotice } from "../dom.ts";
import { dropDraft, dropSavedDraft, type StoredDraft, splitPage, storedDrafts } from "../draft-store.ts";
import { DraftKeeper } from "./draft-keeper.ts";
import { type Editing, type Found, findDraft, maySee } from "./find-draft.ts";
import { currentVersion, formField, replaceText, type Version } from "./version.ts";

interface Editor {
  readonly view: EditorView;
  readonly form: HTMLFormElement;
  readonly keeper: DraftKeeper;
}

function readEditing(view: EditorView, { dataset }: HTMLFormElement): Editing {
  const { base, suggestion } = currentVersion(view);
  return {
    owners: dataset.owners?.split(" ") ?? [],
    wiki: dataset.wiki ?? "",
    editors: dataset.editors ?? "",
    page: dataset.page ?? "",
    base,
    suggestion: suggestion.split(":")[0] ?? "",
  };
}

function storedVersion(draft: StoredDraft, loaded: Version): Version {
  const { base, origin, blob = "", original = "" } = draft;
  // In the page's own editor, the draft of a closed suggestion becomes an edit like any other.
  const suggestion = loaded.suggestion && (draft.suggestion ?? loaded.suggestion);
  return { action: splitPage(draft).action, base, origin, blob, original, suggestion };
}

function writtenAt({ time }: StoredDraft): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

function button(label: string, onclick: () => void): HTMLButtonElement {
  return createElement("button", { type: "button", className: "button", onclick }, label);
}

/** Puts a stored draft into the editor. That can't be undone, or one Ctrl+Z too many would throw the draft away. */
function bringBack({ view, form, keeper }: Editor, draft: StoredDraft): void {
  const loaded = currentVersion(view);
  const summary = formField(form, "message");
  const loadedSummary = summary.value;
  summary.value = draft.message;
  replaceText(view, draft.text, storedVersion(draft, loaded), { undoable: false });
  if (keeper.store()) dropDraft(draft.id);

  const discard = (): void => {
    replaceText(view, keeper.loadedText, loaded, { undoable: true });
    keeper.store();
    view.focus();
  };
  const text = `Your unsaved draft of ${writtenAt(draft)} is back.`;
  const notice = showNotice(form, "info", text, button("Discard the draft", discard));

  // The notice and the summary go with the draft when it is discarded, and return with it when that is undone.
  let otherSummary = loadedSummary;
  form.addEventListener("input", () => {
    const discarded = currentVersion(view) === loaded;
    if (notice.hidden === discarded) return;
    notice.hidden = discarded;
    [summary.value, otherSummary] = [otherSummary, summary.value];
  });
}

/** For a draft that may not be wanted here. The offer ends with the first key, since opening replaces the text. */
function offer(editor: Editor, draft: StoredDraft, text: string): void {
  const open = button("Open the draft", () => bringBack(editor, draft));
  const notice = showNotice(editor.form, "info", text, open);
  editor.form.addEventListener("input", () => notice.remove(), { once: true });
}

function showFound(editor: Editor, { owners }: Editing, found: Found): void {
  const { draft } = found;
  const when = writtenAt(draft);
  if (found.kind === "moved") {
    const link = createElement("a", { href: found.editor }, "Go to the draft");
    const text = `The page that had this name has been moved, and the unsaved draft of ${when} went with it. `;
    showNotice(editor.form, "info", text, link);
  } else if (draft.text === editor.keeper.loadedText) {
    dropDraft(draft.id);
  } else if (found.kind === "namesake") {
    offer(editor, draft, `There is an unsaved draft of ${when}, for another page of this name.`);
  } else if (found.kind === "closed") {
    offer(
      editor,
      draft,
      `There is an unsaved draft of ${when}, for a suggestion that has been closed since.`,
    );
  } else if (draft.owner === undefined && owners[0] !== "local") {
    offer(editor, draft, `This browser holds an unsaved draft of ${when}, which may be someone else's.`);
  } else {
    bringBack(editor, draft);
  }
}

/** A text that the server sends back lacks whatever was typed while the form was on its way. */
function keepLaterTyping({ view, keeper }: Editor, editing: Editing): void {
  const draft = storedDrafts().find(({ id }) => id === keeper.id);
  if (!draft || draft.sent || !maySee(editing, draft) || draft.text === keeper.loadedText) return;
  const loaded = currentVersion(view);
  const version = draft.blob === loaded.blob ? loaded : storedVersion(draft, loaded);
  replaceText(view, draft.text, version, { undoable: false });
}

/** Keeps a copy of the text in the browser as it is typed, and brings it back the next time this page is edited. */
export async function keepDrafts(view: EditorView, form: HTMLFormElement): Promise<void> {
  dropSavedDraft();
  const editing = readEditing(view, form);
  const keeper = new DraftKeeper(view, form, editing);
  const editor = { view, form, keeper };
  const ownLast: unknown = history.state?.draft;
  history.replaceState({ draft: keeper.id }, "");

  if (!keeper.isFresh) keepLaterTyping(editor, editing);
  keeper.store();
  const found = keeper.isUnsaved ? undefined : await findDraft(editing, ownLast);
  // What was typed during the search stays, and the draft waits for the next time.
  if (found && !keeper.isUnsaved) showFound(editor, editing, found);
}
