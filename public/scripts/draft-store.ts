/** An unsaved text, with the version of the wiki that it was written against. */
export interface StoredDraft {
  readonly id: string;
  /** The editor's URL. */
  readonly page: string;
  readonly text: string;
  readonly message: string;
  readonly base: string;
  readonly origin: string;
  readonly time: number;
  /** True if it has not changed since it was sent to be saved. */
  readonly sent: boolean;
}

const PREFIX = "barewiki-draft:";

/** Storage can be full, or closed to us. Answers null then. */
export function withStorage<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** Newest first. */
export function storedDrafts(): StoredDraft[] {
  const read = (storage: Storage): StoredDraft[] =>
    Object.keys(storage).flatMap((key) => (key.startsWith(PREFIX) ? [JSON.parse(storage[key])] : []));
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
