import { type StoredDraft, splitDraftUrl, storedDrafts } from "../draft-store.ts";
import { requestJson } from "../request.ts";

/** Who is editing which page. It decides which of the stored drafts belong in this editor. */
export interface EditorContext {
  /** The owners whose drafts this person may see. The first is the person. */
  readonly owners: readonly string[];
  /** An id that tells this wiki from another that was once served at the same URL. */
  readonly wiki: string;
  /** What the URL of each of this wiki's editors starts with, such as `/-/edit/`. */
  readonly editorUrlPrefix: string;
  /** The URL of this page's editor, in its shortest form. */
  readonly editorUrl: string;
  readonly base: string;
  /** The id of the suggestion that is being edited; "" if none is. */
  readonly suggestion: string;
}

/** The server's response to the question where the page of a draft is now. */
interface DraftLocation {
  /** The URL of its editor today; null for a draft of another wiki, or of a suggestion that is still open. */
  readonly editor: string | null;
  /** True if another page has that name now. */
  readonly taken: boolean;
}

/**
 * - `own`: a draft for this editor.
 * - `name-taken`: a draft for another page, which had this name or was going to be saved under it.
 * - `closed-suggestion`: a draft for a suggestion of this page, which has been closed since.
 * - `moved`: a draft that was written at this URL, for a page that has been moved since.
 */
export type FoundDraft =
  | { readonly kind: "own" | "name-taken" | "closed-suggestion"; readonly draft: StoredDraft }
  | { readonly kind: "moved"; readonly draft: StoredDraft; readonly editorUrl: string };

const REQUEST_TIMEOUT_MS = 10_000;

/** A draft without an owner is from a release that stored none, so it may be anyone's. */
export function maySee({ owners }: EditorContext, { owner }: StoredDraft): boolean {
  return owner === undefined || owners.includes(owner);
}

/** Returns the drafts that no other tab is working on: this tab's own from before a reload, then the newest first. */
async function abandonedDrafts(previousId: unknown): Promise<StoredDraft[]> {
  // Each open editor holds a Web Lock that is named after its draft.
  const locks = await navigator.locks?.query();
  const idsInUse = locks?.held?.map(({ name }) => name) ?? [];
  const drafts = storedDrafts();
  const own = drafts.filter(({ id }) => id === previousId);
  const others = drafts.filter(({ id }) => id !== previousId && !idsInUse.includes(id));
  return [...own, ...others];
}

async function locateDraft(context: EditorContext, draft: StoredDraft): Promise<DraftLocation> {
  const isCurrent = draft.page === context.editorUrl && draft.base === context.base;
  if (isCurrent) return { editor: draft.page, taken: false };

  const { action, suggestion } = splitDraftUrl(draft);
  // A draft from the conflict screen has an `origin`. Its `blob` is then not the page as it is in `base`.
  const blob = draft.origin ? "" : (draft.blob ?? "");
  const query = new URLSearchParams({ base: draft.base, blob, wiki: draft.wiki ?? "", suggestion });
  try {
    const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
    return await requestJson<DraftLocation>(`${action}?${query}`, undefined, signal);
  } catch {
    // Assume that the page has not moved. The draft brings its own base, so a save still finds the right page.
    return { editor: suggestion ? null : action, taken: false };
  }
}

/** True if it was written at this editor's URL, with or without the page's extension. */
function wasWrittenHere({ editorUrl }: EditorContext, { page }: StoredDraft): boolean {
  return page === editorUrl || page.replace(/\.\w+$/, "") === editorUrl;
}

/** Returns null for a draft that has nothing to do with this editor. */
async function classifyDraft(context: EditorContext, draft: StoredDraft): Promise<FoundDraft | null> {
  const { editor, taken } = await locateDraft(context, draft);
  if (editor === null) return null;
  if (editor !== context.editorUrl) {
    return wasWrittenHere(context, draft) ? { kind: "moved", draft, editorUrl: editor } : null;
  }
  if (splitDraftUrl(draft).suggestion) return { kind: "closed-suggestion", draft };
  return { kind: taken ? "name-taken" : "own", draft };
}

/**
 * Returns the stored draft that this editor should restore, or else one that it should mention, or else null.
 * `previousId` is the id of the draft that this tab had before it was reloaded, if it was.
 */
export async function findDraft(context: EditorContext, previousId: unknown): Promise<FoundDraft | null> {
  const abandoned = await abandonedDrafts(previousId);
  const drafts = abandoned.filter(
    (draft) => maySee(context, draft) && draft.page.startsWith(context.editorUrlPrefix),
  );
  if (context.suggestion) {
    const draft = drafts.find((stored) => splitDraftUrl(stored).suggestion === context.suggestion);
    return draft ? { kind: "own", draft } : null;
  }

  // Each draft may cost a request, so the likeliest go first.
  const writtenHere = drafts.filter((draft) => wasWrittenHere(context, draft));
  const writtenElsewhere = drafts.filter((draft) => !wasWrittenHere(context, draft));
  let toMention: FoundDraft | null = null;
  for (const draft of [...writtenHere, ...writtenElsewhere]) {
    const found = await classifyDraft(context, draft);
    if (found?.kind === "own") return found;
    toMention ??= found;
  }
  return toMention;
}
