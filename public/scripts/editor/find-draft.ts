import { type StoredDraft, splitPage, storedDrafts } from "../draft-store.ts";
import { requestJson } from "../request.ts";

/** Who is editing what. */
export interface Editing {
  /** The owners whose drafts this person may see. The first is the person. */
  readonly owners: readonly string[];
  /** Tells this wiki from another that was once served at the same address. */
  readonly wiki: string;
  /** What the URL of each of this wiki's editors starts with. */
  readonly editors: string;
  /** The URL of the page's editor, in its shortest form. */
  readonly page: string;
  readonly base: string;
  /** The id of the suggestion that is being edited; "" if none is. */
  readonly suggestion: string;
}

/** The server's word on the page that a draft was written for. */
interface Whereabouts {
  /** The URL of its editor today; null for a draft of another wiki, or of a suggestion that is still open. */
  readonly editor: string | null;
  /** True if that editor is now another page's. */
  readonly taken: boolean;
}

/**
 * "own" is a draft for this editor. "namesake" is one for another page that had, or was to have, this name. "closed"
 * is one for a suggestion of this page that has been closed since. "moved" was written here, and is now elsewhere.
 */
export type Found =
  | { readonly kind: "own" | "namesake" | "closed"; readonly draft: StoredDraft }
  | { readonly kind: "moved"; readonly draft: StoredDraft; readonly editor: string };

const REQUEST_TIMEOUT_MS = 10_000;

/** A draft without an owner is from a release that kept none, so it may be anyone's. */
export function maySee({ owners }: Editing, { owner }: StoredDraft): boolean {
  return owner === undefined || owners.includes(owner);
}

/** Those that no open tab is working on: this tab's own from before a reload, then the newest first. */
async function abandonedDrafts(ownLast: unknown): Promise<StoredDraft[]> {
  // A tab holds a lock named after its draft.
  const held = (await navigator.locks?.query())?.held?.map(({ name }) => name) ?? [];
  const drafts = storedDrafts();
  const own = drafts.filter(({ id }) => id === ownLast);
  return [...own, ...drafts.filter(({ id }) => id !== ownLast && !held.includes(id))];
}

async function locate(editing: Editing, draft: StoredDraft): Promise<Whereabouts> {
  if (draft.page === editing.page && draft.base === editing.base) return { editor: draft.page, taken: false };
  const { action, suggestion } = splitPage(draft);
  // On the conflict screen, `blob` is not the page's in `base`.
  const blob = draft.origin ? "" : (draft.blob ?? "");
  const query = new URLSearchParams({ base: draft.base, blob, wiki: draft.wiki ?? "", suggestion });
  try {
    return await requestJson<Whereabouts>(
      `${action}?${query}`,
      undefined,
      AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    );
  } catch {
    // The draft stays at its address. It brings its own base, so a save still finds the right page.
    return { editor: suggestion ? null : action, taken: false };
  }
}

/** The stored draft that this editor should bring back, or else mention. */
export async function findDraft(editing: Editing, ownLast: unknown): Promise<Found | undefined> {
  const drafts = (await abandonedDrafts(ownLast)).filter(
    (draft) => maySee(editing, draft) && draft.page.startsWith(editing.editors),
  );
  if (editing.suggestion) {
    const draft = drafts.find((stored) => splitPage(stored).suggestion === editing.suggestion);
    return draft && { kind: "own", draft };
  }

  // Those that were written at this address, with or without the extension, are the likeliest, so they go first.
  const isHere = ({ page }: StoredDraft): boolean =>
    page === editing.page || page.replace(/\.\w+$/, "") === editing.page;
  let other: Found | undefined;
  for (const draft of [...drafts.filter(isHere), ...drafts.filter((stored) => !isHere(stored))]) {
    const { editor, taken } = await locate(editing, draft);
    if (editor !== editing.page) {
      if (editor && isHere(draft)) other ??= { kind: "moved", draft, editor };
    } else if (splitPage(draft).suggestion) {
      other ??= { kind: "closed", draft };
    } else if (taken) {
      other ??= { kind: "namesake", draft };
    } else {
      return { kind: "own", draft };
    }
  }
  return other;
}
