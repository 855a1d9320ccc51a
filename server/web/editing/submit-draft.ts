import { hasCode } from "../../support/errors.ts";
import { blendedIn, settleDispute } from "../../wiki/changes/clashes.ts";
import { Conflict } from "../../wiki/changes/reconcile.ts";
import { type Saved, savePage } from "../../wiki/changes/save.ts";
import { fileLabel, portablePagePath, withoutPageExtension } from "../../wiki/file-names.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { report } from "../http/middleware/failure.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "../layout/parts.ts";
import { admitSuggester, suggestionFor } from "../suggestions/suggesting.ts";
import { acknowledgeDraft, type Draft, NO_ORIGIN, SETTLED, withTitle } from "./draft.ts";
import { findDispute, recoverBase } from "./draft-base.ts";
import { sendEditor } from "./editor-screen.ts";
import { savedQuery } from "./saved.ts";

/** Saves or suggests a draft. Whatever goes wrong, the answer holds its text. */
export async function submitDraft(request: WebRequest, sent: Draft): Promise<void> {
  const { wiki } = request;
  let draft = sent;
  let base = wiki.snapshotAt(null);
  try {
    ({ draft, base } = await recoverBase(wiki, sent));
    const dispute = await findDispute(wiki, draft);
    const text = dispute ? await settleDispute(wiki, dispute, draft) : draft.text;
    if (text === null) return await sendEditor(request, draft, {}, 409);
    const blended = dispute ? await blendedIn(wiki, dispute, text) : [];
    const isNews = blended.length > 0 || (!sent.origin && text !== sent.text);
    draft = { ...draft, text, ...SETTLED };

    const publishes = request.canWrite && !request.field("suggest");
    const url = await (publishes
      ? publish(request, draft, base, isNews ? blended : null)
      : suggest(request, draft, base));
    acknowledgeDraft(request);
    request.redirect(url);
  } catch (error) {
    await (error instanceof Conflict
      ? showConflict(request, draft, base, error)
      : showRefusal(request, draft, error));
  }
}

/**
 * Saving a suggestion's text accepts it: the commit is its author's, and the writer only lets it in. `blended` is given
 * if the text already holds someone else's changes, of which the writer has yet to be told.
 */
async function publish(
  request: WebRequest,
  draft: Draft,
  base: Snapshot,
  blended: Saved["blended"] | null,
): Promise<string> {
  const { wiki, urls, actor } = request;
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  const suggestion = id ? suggestionFor(request, id) : null;
  if (suggestion) wiki.suggestions.checkUnchanged(suggestion, seen);
  const people = suggestion
    ? { author: suggestion.author, committer: actor.author }
    : { author: actor.author };
  const saved = await savePage(wiki, { ...draft, base, ...people });
  if (id)
    await wiki.suggestions.add(id, {
      event: "accepted",
      by: actor.author,
      comment: request.field("comment"),
      result: saved.commit ?? undefined,
    });
  const address = wiki.tip().shortAddress(saved.path);
  // After a second merge, the lines of the first are no longer where they were.
  if (!blended || saved.mergedWith) return urls.file(address, savedQuery(saved, base.id));
  return urls.file(address, { ...savedQuery({ ...saved, blended }, base.id), merged: 1 });
}

async function suggest(request: WebRequest, draft: Draft, base: Snapshot): Promise<string> {
  const { wiki, urls, actor } = request;
  const owner = await admitSuggester(request);
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  if (id) {
    await wiki.suggestions.revise(
      suggestionFor(request, id).id,
      { ...draft, base, author: actor.author },
      seen,
    );
    return urls.to("suggestion", id);
  }
  return urls.to(
    "suggestion",
    await wiki.suggestions.create({ ...draft, base, author: actor.author }, owner),
  );
}

/** The draft is based on the version that it clashed with from now on, because the person is shown that version. */
function showConflict(
  request: WebRequest,
  draft: Draft,
  base: Snapshot,
  { tip, path, reason }: Conflict,
): Promise<void> {
  const rebased = { ...draft, ...SETTLED, address: tip.shortAddress(path), base: tip.id };
  if (tip.file(path)) {
    // A page that has taken the name of a deleted one has no version in common with it.
    const original = reason === "deleted" ? null : base.locatePage(draft.address);
    const origin = original ? `${base.id}:${original.path}` : NO_ORIGIN;
    return sendEditor(request, { ...rebased, origin }, {}, 409);
  }
  const notice: Notice = {
    kind: "warning",
    text: "Not saved yet: someone deleted this page while you were editing. Your text is below. Save again to bring the page back with it.",
    link: { label: "See who deleted it", href: request.urls.to("history", path) },
  };
  return sendEditor(request, rebased, { notices: [notice] }, 409);
}

export function showRefusal(request: WebRequest, draft: Draft, error: unknown): Promise<void> {
  const { status, message } = report(request, error);
  const notices: Notice[] = [{ kind: "error", text: `Not saved. ${message} Your text is below.` }];
  if (!hasCode(error, "BAD_NAME", "PATH_TAKEN")) return sendEditor(request, draft, { notices }, status);

  // A name that can't be a file's lives on as the page's title.
  const name = withoutPageExtension(portablePagePath(draft.address));
  const title = fileLabel(draft.address);
  const text = withTitle(draft.text, title === fileLabel(name) ? undefined : title);
  return sendEditor(
    request,
    { ...draft, text, address: name || "Untitled", base: "" },
    { notices, name },
    status,
  );
}
