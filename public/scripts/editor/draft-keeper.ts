import type { EditorView } from "@codemirror/view";
import { queryOne } from "../dom.ts";
import { dropDraft, storeDraft } from "../draft-store.ts";
import type { Editing } from "./find-draft.ts";
import { currentVersion, formField } from "./version.ts";

const PAUSE_MS = 300;

/** Keeps a copy of one editor's text in the browser as it is typed. */
export class DraftKeeper {
  readonly id: string;
  /** The text as the server sent it. */
  readonly loadedText: string;
  private timer = 0;
  /** True once the text has been sent to be saved, or thrown away on purpose. */
  private leaving = false;

  constructor(
    private readonly view: EditorView,
    private readonly form: HTMLFormElement,
    private readonly editing: Editing,
  ) {
    this.id = form.dataset.draft || Math.random().toString(36).slice(2);
    this.loadedText = queryOne<HTMLTextAreaElement>("textarea", form)?.defaultValue ?? "";
    formField(form, "draft").value = this.id;
    const untilHidden = (): Promise<unknown> =>
      new Promise((release) => addEventListener("pagehide", release));
    void navigator.locks?.request(this.id, untilHidden);
    this.storeWhileEditing();
    this.storeOnLeaving();
  }

  /** False where the server has sent a text back, which is as unsaved as one that was just typed. */
  get isFresh(): boolean {
    return "fresh" in this.form.dataset;
  }

  get isUnsaved(): boolean {
    return !this.isFresh || this.view.state.doc.toString() !== this.loadedText;
  }

  /** Answers false if the browser can't keep the text. */
  store(sent = false): boolean {
    const { id, editing, view } = this;
    clearTimeout(this.timer);
    if (!this.isUnsaved) {
      dropDraft(id);
      return true;
    }
    const { action, ...version } = currentVersion(view);
    const draft = {
      ...version,
      id,
      owner: editing.owners[0],
      wiki: editing.wiki,
      page: editing.suggestion ? `${action}#${editing.suggestion}` : action,
      text: view.state.doc.toString(),
      message: formField(this.form, "message").value,
      time: Date.now(),
      sent,
    };
    // Where room is short, the text matters more than the copy of the page that it started from.
    return storeDraft(draft) || storeDraft({ ...draft, original: "" });
  }

  private storeWhileEditing(): void {
    this.form.addEventListener("input", () => {
      this.leaving = false;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.store(), PAUSE_MS);
    });
    this.form.addEventListener("submit", ({ defaultPrevented }) => {
      this.leaving = !defaultPrevented;
      this.store(this.leaving);
    });
    // The form was answered by a redirect that the browser would not follow.
    addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
      if (effectiveDirective === "form-action") this.leaving = false;
    });
  }

  private storeOnLeaving(): void {
    let safe = false;
    addEventListener("pagehide", () => {
      safe = this.leaving || this.store();
    });
    // On Back, the browser may show this form as it was. By then its text may have been saved, here or from another
    // tab, or someone else may have signed in.
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted && safe) location.replace(this.form.dataset.reopen ?? "");
    });
    // Leaving needs a warning only where the browser can't keep the text.
    addEventListener("beforeunload", (event) => this.leaving || this.store() || event.preventDefault());
    queryOne(".cancel", this.form)?.addEventListener("click", (event) => {
      this.leaving = !this.isUnsaved || confirm("Throw away your changes?");
      if (!this.leaving) return event.preventDefault();
      clearTimeout(this.timer);
      dropDraft(this.id);
    });
  }
}
