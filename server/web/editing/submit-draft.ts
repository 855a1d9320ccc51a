import { blendedIn, settleDispute } from "../../wiki/changes/clashes.ts";
import { Conflict } from "../../wiki/changes/conflict.ts";
import { type Saved, savePage } from "../../wiki/changes/save.ts";
import { findDispute, recoverBase } from "../../wiki/drafts/base.ts";
import { type Draft, draftSuggestion, NO_CONFLICT } from "../../wiki/drafts/draft.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { addSuggestionEvent } from "../../wiki/suggestions/events.ts";
import { createSuggestion, reviseSuggestion } from "../../wiki/suggestions/suggest.ts";
import type { WebRequest } from "../http/request.ts";
import { admitSuggester } from "../suggestions/admit-suggester.ts";
import { findVisibleSuggestion } from "../suggestions/suggesting.ts";
import { acknowledgeDraft } from "./draft-form.ts";
import { sendEditor } from "./editor-screen.ts";
import { showConflict, showRefusal } from "./not-saved.ts";
import { savedQuery } from "./saved.ts";

/** Set if someone else's changes were merged into the text before it was saved, so that the writer has to be told. */
type EarlierMerge = Pick<Saved, "blended"> | null;

/** Saves or suggests a draft. Whatever goes wrong, the response holds its text. */
export async function submitDraft(request: WebRequest, sent: Draft): Promise<void> {
  const { wiki } = request;
  // These two are updated after each step, so that the screen for a failure has their latest values.
  let draft = sent;
  let base = wiki.snapshotAt(null);
  try {
    ({ draft, base } = await recoverBase(wiki, sent));

    let earlierMerge: EarlierMerge = null;
    const dispute = await findDispute(wiki, draft);
    if (dispute) {
      const text = await settleDispute(wiki, dispute, draft);
      if (text === null) return await sendEditor(request, draft, {}, 409);
      const blended = await blendedIn(wiki, dispute, text);
      // Someone who comes from the conflict screen already knows that there was a merge.
      const wasMergedUnseen = !sent.origin && text !== sent.text;
      if (wasMergedUnseen || blended.length > 0) earlierMerge = { blended };
      draft = { ...draft, text };
    }
    draft = { ...draft, ...NO_CONFLICT };

    const isSuggestion = !request.may.write || Boolean(request.field("suggest"));
    const url = isSuggestion
      ? await suggest(request, draft, base)
      : await save(request, draft, base, earlierMerge);
    acknowledgeDraft(request);
    request.redirect(url);
  } catch (error) {
    if (error instanceof Conflict) await showConflict(request, draft, base, error);
    else await showRefusal(request, draft, error);
  }
}

/** Returns the URL of the saved page. */
async function save(
  request: WebRequest,
  draft: Draft,
  base: Snapshot,
  earlierMerge: EarlierMerge,
): Promise<string> {
  const { wiki, urls, actor } = request;
  const suggestion = draftSuggestion(draft);
  const saved = suggestion
    ? await saveAndAccept(request, draft, base, suggestion)
    : await savePage(wiki, { ...draft, base, author: actor.author });

  const address = wiki.tip().shortAddress(saved.path);
  // If the save merged again, the lines of the earlier merge are no longer where they were.
  if (!earlierMerge || saved.mergedWith) return urls.file(address, savedQuery(saved, base.id));
  return urls.file(address, { ...savedQuery({ ...saved, ...earlierMerge }, base.id), merged: 1 });
}

/** Saving a suggestion's text accepts it. Its author is the commit's author, and the writer is the committer. */
async function saveAndAccept(
  request: WebRequest,
  draft: Draft,
  base: Snapshot,
  { id, seen }: { id: string; seen: string | undefined },
): Promise<Saved> {
  const { wiki, actor } = request;
  const suggestion = findVisibleSuggestion(request, id);
  wiki.suggestions.checkUnchanged(suggestion, seen);
  const saved = await savePage(wiki, { ...draft, base, author: suggestion.author, committer: actor.author });
  await addSuggestionEvent(wiki, id, {
    event: "accepted",
    by: actor.author,
    comment: request.field("comment"),
    result: saved.commit ?? undefined,
  });
  return saved;
}

/** Makes a suggestion, or revises the one that the draft belongs to. Returns its URL. */
async function suggest(request: WebRequest, draft: Draft, base: Snapshot): Promise<string> {
  const { wiki, urls, actor } = request;
  const owner = await admitSuggester(request);
  const change = { ...draft, base, author: actor.author };
  const revised = draftSuggestion(draft);
  if (!revised) return urls.to("suggestion", await createSuggestion(wiki, change, owner));

  const { id } = findVisibleSuggestion(request, revised.id);
  await reviseSuggestion(wiki, id, change, revised.seen);
  return urls.to("suggestion", id);
}
