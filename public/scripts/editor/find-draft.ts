import { type StoredDraft, storedDrafts } from "../draft-store.ts";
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
  /** The URL of its editor today; null for a draft of another wiki. */
  readonly editor: string | null;
  /** True if that editor is now another page's. */
  readonly taken: boolean;
}

export type Found =
  /** "own" is a draft of this page. "namesake" is a draft of another page that had, or was to have, this name. */
  | { readonly kind: "own" | "namesake"; readonly draft: StoredDraft }
  | { readonly kind: "moved"; readonly draft: StoredDraft; readonly editor: string };

const PATIENCE_MS = 10_000;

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
  const unmoved = { editor: draft.page, taken: false };
  if (draft.page === editing.page && draft.base === editing.base) return unmoved;
  // On the conflict screen, `blob` is not the page's in `base`.
  const blob = draft.origin ? "" : (draft.blob ?? "");
  const query = new URLSearchParams({ base: draft.base, blob, wiki: draft.wiki ?? "" });
  // Without an answer the draft stays at its address. It brings its own base, so a save still finds the right page.
  return requestJson<Whereabouts>(
    `${draft.page}?${query}`,
    undefined,
    AbortSignal.timeout(PATIENCE_MS),
  ).catch(() => unmoved);
}

/** The stored draft that this editor should bring back, or else mention. */
export async function findDraft(editing: Editing, ownLast: unknown): Promise<Found | undefined> {
  const drafts = (await abandonedDrafts(ownLast)).filter(
    (draft) =>
      maySee(editing, draft) &&
      draft.page.startsWith(editing.editors) &&
      (draft.page.split("#")[1] ?? "") === editing.suggestion,
  );
  if (editing.suggestion) return drafts[0] && { kind: "own", draft: drafts[0] };

  // Those that were written at this address are the likeliest, so they are asked about first.
  const isHere = ({ page }: StoredDraft): boolean =>
    [page, page.replace(/\.\w+$/, "")].includes(editing.page);
  let other: Found | undefined;
  for (const draft of [...drafts.filter(isHere), ...drafts.filter((draft) => !isHere(draft))]) {
    const { editor, taken } = await locate(editing, draft);
    if (editor === editing.page && !taken) return { kind: "own", draft };
    if (editor === editing.page) other ??= { kind: "namesake", draft };
    else if (editor && isHere(draft)) other ??= { kind: "moved", draft, editor };
  }
  return other;
}
