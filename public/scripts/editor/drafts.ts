import type { EditorView } from "@codemirror/view";
import { createElement, showNotice } from "../dom.ts";
import {
  deleteDraft,
  deleteSavedDraft,
  type StoredDraft,
  splitDraftUrl,
  storedDrafts,
} from "../draft-store.ts";
import { DraftKeeper } from "./draft-keeper.ts";
import { type EditorContext, type FoundDraft, findDraft, maySee } from "./find-draft.ts";
import { currentVersion, formField, replaceText, type Version } from "./version.ts";

interface Editor {
  readonly view: EditorView;
  readonly form: HTMLFormElement;
  readonly keeper: DraftKeeper;
}

function readContext(view: EditorView, { dataset }: HTMLFormElement): EditorContext {
  const { base, suggestion } = currentVersion(view);
  const [suggestionId = ""] = suggestion.split(":");
  return {
    owners: dataset.owners?.split(" ") ?? [],
    wiki: dataset.wiki ?? "",
    editorUrlPrefix: dataset.editors ?? "",
    editorUrl: dataset.page ?? "",
    base,
    suggestion: suggestionId,
  };
}

/** Returns the version that a draft was written from. `loaded` is the one that the editor was opened with. */
function draftVersion(draft: StoredDraft, loaded: Version): Version {
  const { base, origin, blob = "", original = "" } = draft;
  // In the page's own editor, the draft of a closed suggestion becomes an edit like any other.
  const suggestion = loaded.suggestion ? (draft.suggestion ?? loaded.suggestion) : "";
  return { action: splitDraftUrl(draft).action, base, origin, blob, original, suggestion };
}

function formatTime({ time }: StoredDraft): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

function textButton(label: string, onclick: () => void): HTMLButtonElement {
  return createElement("button", { type: "button", className: "button", onclick }, label);
}

/** Puts a stored draft into the editor. This can't be undone, or one Ctrl+Z too many would throw the draft away. */
function restoreDraft({ view, form, keeper }: Editor, draft: StoredDraft): void {
  const loaded = currentVersion(view);
  const summary = formField(form, "message");
  let hiddenSummary = summary.value;
  summary.value = draft.message;
  replaceText(view, draft.text, draftVersion(draft, loaded), { undoable: false });
  // The old entry is deleted only once the text is stored under this editor's id.
  if (keeper.store()) deleteDraft(draft.id);

  const discard = (): void => {
    replaceText(view, keeper.loadedText, loaded, { undoable: true });
    keeper.store();
    view.focus();
  };
  const text = `Your unsaved draft of ${formatTime(draft)} is back.`;
  const notice = showNotice(form, "info", text, textButton("Discard the draft", discard));

  // Discarding the draft hides the notice and the draft's summary. Undoing that shows both again.
  form.addEventListener("input", () => {
    const isDiscarded = currentVersion(view) === loaded;
    if (notice.hidden === isDiscarded) return;
    notice.hidden = isDiscarded;
    const shownSummary = summary.value;
    summary.value = hiddenSummary;
    hiddenSummary = shownSummary;
  });
}

/** Offers a draft that may not be wanted here. Opening it replaces the text, so the offer ends when typing begins. */
function offerDraft(editor: Editor, draft: StoredDraft, text: string): void {
  const open = textButton("Open the draft", () => restoreDraft(editor, draft));
  const notice = showNotice(editor.form, "info", text, open);
  editor.form.addEventListener("input", () => notice.remove(), { once: true });
}

function showFoundDraft(editor: Editor, { owners }: EditorContext, found: FoundDraft): void {
  const { draft } = found;
  const when = formatTime(draft);
  const mayBeSomeoneElses = draft.owner === undefined && owners[0] !== "local";
  if (found.kind === "moved") {
    const link = createElement("a", { href: found.editorUrl }, "Go to the draft");
    const text = `The page that had this name has been moved, and the unsaved draft of ${when} went with it. `;
    showNotice(editor.form, "info", text, link);
  } else if (draft.text === editor.keeper.loadedText) {
    deleteDraft(draft.id);
  } else if (found.kind === "name-taken") {
    offerDraft(editor, draft, `There is an unsaved draft of ${when}, for another page of this name.`);
  } else if (found.kind === "closed-suggestion") {
    const text = `There is an unsaved draft of ${when}, for a suggestion that has been closed since.`;
    offerDraft(editor, draft, text);
  } else if (mayBeSomeoneElses) {
    offerDraft(editor, draft, `This browser holds an unsaved draft of ${when}, which may be someone else's.`);
  } else {
    restoreDraft(editor, draft);
  }
}

/**
 * The server sends the text back on a conflict, for example. It then lacks what was typed while the form was on its
 * way. The stored draft has that, so it takes the place of the text.
 */
function restoreLaterTyping({ view, keeper }: Editor, context: EditorContext): void {
  const draft = storedDrafts().find(({ id }) => id === keeper.id);
  if (!draft || !maySee(context, draft)) return;
  if (draft.sent || draft.text === keeper.loadedText) return;
  const loaded = currentVersion(view);
  const version = draft.blob === loaded.blob ? loaded : draftVersion(draft, loaded);
  replaceText(view, draft.text, version, { undoable: false });
}

/** Keeps a copy of the text in the browser as it is typed, and restores it the next time that this page is edited. */
export async function keepDrafts(view: EditorView, form: HTMLFormElement): Promise<void> {
  deleteSavedDraft();
  const context = readContext(view, form);
  const keeper = new DraftKeeper(view, form, context);
  const editor = { view, form, keeper };
  // The history state survives a reload, which lets a tab find its own draft again.
  const previousId: unknown = history.state?.draft;
  history.replaceState({ draft: keeper.id }, "");

  if (!keeper.isFresh) restoreLaterTyping(editor, context);
  keeper.store();
  if (keeper.isUnsaved) return;
  const found = await findDraft(context, previousId);
  // If the person began to type meanwhile, their text stays. The draft is kept for the next time.
  if (found && !keeper.isUnsaved) showFoundDraft(editor, context, found);
}
