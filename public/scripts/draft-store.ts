/**
 * An unsaved text in `localStorage`, with the version of the wiki that it was written from. Browsers hold drafts of
 * earlier releases, so keys may be added but never changed. The optional ones are missing in those of version 0.1.
 */
export interface StoredDraft {
  readonly id: string;
  readonly owner?: string;
  readonly wiki?: string;
  /** The URL of the page's editor as it was in `base`. For a suggestion, `#` and its id follow. */
  readonly page: string;
  readonly text: string;
  readonly message: string;
  readonly base: string;
  readonly origin: string;
  readonly blob?: string;
  readonly original?: string;
  readonly suggestion?: string;
  readonly time: number;
  /** True if it has been sent to be saved, and has not changed since. */
  readonly sent: boolean;
}

const KEY_PREFIX = "barewiki-draft:";

/** Splits a draft's `page` at the `#`. `suggestion` is "" for a draft of the page itself. */
export function splitDraftUrl({ page }: StoredDraft): { action: string; suggestion: string } {
  const [action = "", suggestion = ""] = page.split("#");
  return { action, suggestion };
}

/** Returns what `use` returns, or null if the storage is full or the browser does not allow it. */
export function withStorage<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** Returns null for a damaged entry, so that the other drafts can still be read. */
function parseDraft(json: string): StoredDraft | null {
  try {
    const draft = JSON.parse(json);
    const isDraft = typeof draft.page === "string" && typeof draft.text === "string";
    return isDraft ? draft : null;
  } catch {
    return null;
  }
}

function readDrafts(storage: Storage): StoredDraft[] {
  return Object.keys(storage)
    .filter((key) => key.startsWith(KEY_PREFIX))
    .map((key) => parseDraft(storage[key]))
    .filter((draft) => draft !== null);
}

/** Returns the drafts of everyone who has used this browser, newest first. */
export function storedDrafts(): StoredDraft[] {
  const drafts = withStorage(readDrafts) ?? [];
  return drafts.sort((a, b) => b.time - a.time);
}

/** Returns false if the browser can't store it. */
export function storeDraft(draft: StoredDraft): boolean {
  const result = withStorage((storage) => storage.setItem(KEY_PREFIX + draft.id, JSON.stringify(draft)));
  return result !== null;
}

export function deleteDraft(id: string): void {
  withStorage((storage) => storage.removeItem(KEY_PREFIX + id));
}

/**
 * Deletes the draft that the server has named in a cookie as saved. Sending the form is not enough to delete it,
 * because the form may never arrive.
 */
export function deleteSavedDraft(): void {
  const id = /(?:^|; )barewiki-saved=(\w+)/.exec(document.cookie)?.[1];
  if (!id) return;
  const isUnchanged = storedDrafts().some((draft) => draft.id === id && draft.sent);
  if (isUnchanged) deleteDraft(id);
}
