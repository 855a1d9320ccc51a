import type { EditorView } from "@codemirror/view";
import { queryOne } from "../dom.ts";
import { deleteDraft, storeDraft } from "../draft-store.ts";
import type { EditorContext } from "./find-draft.ts";
import { currentVersion, formField } from "./version.ts";

/** The text is stored once typing has paused for this long. */
const DEBOUNCE_MS = 300;

function untilPageIsHidden(): Promise<unknown> {
  return new Promise((resolve) => addEventListener("pagehide", resolve));
}

/** Keeps a copy of one editor's text in the browser as it is typed. */
export class DraftKeeper {
  readonly id: string;
  /** The text as the server sent it. */
  readonly loadedText: string;
  private timer = 0;
  /** True once the text has been sent to be saved, or thrown away on purpose. */
  private isFinished = false;

  constructor(
    private readonly view: EditorView,
    private readonly form: HTMLFormElement,
    private readonly context: EditorContext,
  ) {
    this.id = form.dataset.draft || Math.random().toString(36).slice(2);
    this.loadedText = queryOne<HTMLTextAreaElement>("textarea", form)?.defaultValue ?? "";
    formField(form, "draft").value = this.id;
    // The lock tells other tabs to leave this draft alone.
    void navigator.locks?.request(this.id, untilPageIsHidden);
    this.storeWhileEditing();
    this.storeOnLeaving();
    queryOne(".cancel", form)?.addEventListener("click", (event) => this.cancel(event));
  }

  /** False if the server has sent back a text that it did not save, as on a conflict. */
  get isFresh(): boolean {
    return "fresh" in this.form.dataset;
  }

  get isUnsaved(): boolean {
    return !this.isFresh || this.view.state.doc.toString() !== this.loadedText;
  }

  /** Stores the text, or deletes the draft if nothing is unsaved. Returns false if the browser can't store it. */
  store({ sent = false } = {}): boolean {
    const { id, context, view } = this;
    clearTimeout(this.timer);
    if (!this.isUnsaved) {
      deleteDraft(id);
      return true;
    }
    const { action, ...version } = currentVersion(view);
    const draft = {
      ...version,
      id,
      owner: context.owners[0],
      wiki: context.wiki,
      page: context.suggestion ? `${action}#${context.suggestion}` : action,
      text: view.state.doc.toString(),
      message: formField(this.form, "message").value,
      time: Date.now(),
      sent,
    };
    if (storeDraft(draft)) return true;
    // The storage is full. The text matters more than the copy of the page that it started from.
    return storeDraft({ ...draft, original: "" });
  }

  private storeWhileEditing(): void {
    this.form.addEventListener("input", () => {
      this.isFinished = false;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.store(), DEBOUNCE_MS);
    });
    this.form.addEventListener("submit", ({ defaultPrevented }) => {
      const sent = !defaultPrevented;
      this.isFinished = sent;
      this.store({ sent });
    });
    // The response to the form was a redirect that the browser refused to follow, so the person is still editing.
    addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
      if (effectiveDirective === "form-action") this.isFinished = false;
    });
  }

  /** Stores the text if it is still needed. Returns false if leaving the page now would lose it. */
  private prepareToLeave(): boolean {
    return this.isFinished || this.store();
  }

  private storeOnLeaving(): void {
    let wasLeftSafely = false;
    addEventListener("pagehide", () => {
      wasLeftSafely = this.prepareToLeave();
    });
    // On Back, the browser may show this form as it was left. By then its text may have been saved, here or from
    // another tab, or someone else may have signed in. So the editor is loaded again, unless it has the only copy.
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted && wasLeftSafely) location.replace(this.form.dataset.reopen ?? "");
    });
    addEventListener("beforeunload", (event) => {
      // This makes the browser ask before it leaves.
      if (!this.prepareToLeave()) event.preventDefault();
    });
  }

  private cancel(event: Event): void {
    this.isFinished = !this.isUnsaved || confirm("Throw away your changes?");
    if (this.isFinished) {
      clearTimeout(this.timer);
      deleteDraft(this.id);
    } else {
      event.preventDefault();
    }
  }
}
