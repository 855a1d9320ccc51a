/**
 * An unsaved text, with the version of the wiki that it was written against. It is stored data: keys may be added,
 * never changed. The optional ones are missing from the drafts of the first release.
 */
export interface StoredDraft {
  readonly id: string;
  readonly owner?: string;
  readonly wiki?: string;
  /** The editor's URL as it was in `base`, and after a `#` the id of the suggestion that was being edited. */
  readonly page: string;
  readonly text: string;
  readonly message: string;
  readonly base: string;
  readonly origin: string;
  readonly blob?: string;
  readonly original?: string;
  readonly suggestion?: string;
  readonly time: number;
  /** True if it has not changed since it was sent to be saved. */
  readonly sent: boolean;
}

const PREFIX = "barewiki-draft:";

/** The two parts of a draft's `page`. `suggestion` is "" for a draft of the page itself. */
export function splitPage({ page }: StoredDraft): { action: string; suggestion: string } {
  const [action = "", suggestion = ""] = page.split("#");
  return { action, suggestion };
}

/** Storage can be full, or closed to us. Answers null then. */
export function withStorage<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** Null for an entry that is damaged, which must not hide the others. */
function parseDraft(json: string): StoredDraft | null {
  try {
    const draft = JSON.parse(json);
    return typeof draft.page === "string" && typeof draft.text === "string" ? draft : null;
  } catch {
    return null;
  }
}

/** Everyone's, newest first. */
export function storedDrafts(): StoredDraft[] {
  const read = (storage: Storage): StoredDraft[] =>
    Object.keys(storage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => parseDraft(storage[key]) ?? []);
  return (withStorage(read) ?? []).sort((a, b) => b.time - a.time);
}

export function storeDraft(draft: StoredDraft): boolean {
  return withStorage((storage) => storage.setItem(PREFIX + draft.id, JSON.stringify(draft))) !== null;
}

export function dropDraft(id: string): void {
  withStorage((storage) => storage.removeItem(PREFIX + id));
}

/** A draft is dropped only on the server's word that it is saved: a form that was sent may never have arrived. */
export function dropSavedDraft(): void {
  const id = /(?:^|; )barewiki-saved=(\w+)/.exec(document.cookie)?.[1];
  if (id && storedDrafts().some((draft) => draft.id === id && draft.sent)) dropDraft(id);
}
