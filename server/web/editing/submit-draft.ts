import { hasCode } from "../../support/errors.ts";
import { blendedIn, settleDispute } from "../../wiki/changes/clashes.ts";
import { Conflict } from "../../wiki/changes/reconcile.ts";
import { type Saved, savePage } from "../../wiki/changes/save.ts";
import { labelOf, portablePagePath, withoutPageExtension } from "../../wiki/file-names.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { report } from "../http/middleware/failure.ts";
import type { Visit } from "../http/request.ts";
import type { Notice } from "../layout/parts.ts";
import { admitSuggester, suggestionFor } from "../suggestions/suggesting.ts";
import { acknowledgeDraft, type Draft, NO_ORIGIN, SETTLED, withTitle } from "./draft.ts";
import { disputeOf, recoverBase } from "./draft-base.ts";
import { sendEditor } from "./editor-screen.ts";
import { savedQuery } from "./saved.ts";

/** Saves or suggests a draft. Whatever goes wrong, the answer holds its text. */
export async function submitDraft(visit: Visit, sent: Draft): Promise<void> {
  const { wiki } = visit;
  let draft = sent;
  let base = wiki.snapshotOf(null);
  try {
    ({ draft, base } = await recoverBase(wiki, sent));
    const dispute = await disputeOf(wiki, draft);
    const text = dispute ? await settleDispute(wiki, dispute, draft) : draft.text;
    if (text === null) return await sendEditor(visit, draft, {}, 409);
    const blended = dispute ? await blendedIn(wiki, dispute, text) : [];
    const isNews = blended.length > 0 || (!sent.origin && text !== sent.text);
    draft = { ...draft, text, ...SETTLED };

    const publishes = visit.canWrite && !visit.field("suggest");
    const url = await (publishes
      ? publish(visit, draft, base, isNews ? blended : null)
      : suggest(visit, draft, base));
    acknowledgeDraft(visit);
    visit.redirect(url);
  } catch (error) {
    await (error instanceof Conflict
      ? showConflict(visit, draft, base, error)
      : showRefusal(visit, draft, error));
  }
}

/**
 * Saving a suggestion's text accepts it: the commit is its author's, and the writer only lets it in. `blended` is given
 * if the text already holds someone else's changes, of which the writer has yet to be told.
 */
async function publish(
  visit: Visit,
  draft: Draft,
  base: Snapshot,
  blended: Saved["blended"] | null,
): Promise<string> {
  const { wiki, urls, viewer } = visit;
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  const suggestion = id ? suggestionFor(visit, id) : null;
  if (suggestion) wiki.suggestions.checkUnchanged(suggestion, seen);
  const people = suggestion
    ? { author: suggestion.author, committer: viewer.author }
    : { author: viewer.author };
  const saved = await savePage(wiki, { ...draft, base, ...people });
  if (id)
    await wiki.suggestions.add(id, {
      event: "accepted",
      by: viewer.author,
      comment: visit.field("comment"),
      result: saved.commit ?? undefined,
    });
  const address = wiki.tip().addressOf(saved.path);
  // After a second merge, the lines of the first are no longer where they were.
  if (!blended || saved.mergedWith) return urls.file(address, savedQuery(saved, base.id));
  return urls.file(address, { ...savedQuery({ ...saved, blended }, base.id), merged: 1 });
}

async function suggest(visit: Visit, draft: Draft, base: Snapshot): Promise<string> {
  const { wiki, urls, viewer } = visit;
  const owner = await admitSuggester(visit);
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  if (id) {
    await wiki.suggestions.revise(
      suggestionFor(visit, id).id,
      { ...draft, base, author: viewer.author },
      seen,
    );
    return urls.to("suggestion", id);
  }
  return urls.to(
    "suggestion",
    await wiki.suggestions.create({ ...draft, base, author: viewer.author }, owner),
  );
}

/** The draft is based on the version that it clashed with from now on, because the person is shown that version. */
function showConflict(
  visit: Visit,
  draft: Draft,
  base: Snapshot,
  { tip, path, reason }: Conflict,
): Promise<void> {
  const rebased = { ...draft, ...SETTLED, address: tip.addressOf(path), base: tip.id };
  if (tip.file(path)) {
    // A page that has taken the name of a deleted one has no version in common with it.
    const original = reason === "deleted" ? null : base.locatePage(draft.address);
    const origin = original ? `${base.id}:${original.path}` : NO_ORIGIN;
    return sendEditor(visit, { ...rebased, origin }, {}, 409);
  }
  const notice: Notice = {
    kind: "warning",
    text: "Not saved yet: someone deleted this page while you were editing. Your text is below. Save again to bring the page back with it.",
    link: { label: "See who deleted it", href: visit.urls.to("history", path) },
  };
  return sendEditor(visit, rebased, { notices: [notice] }, 409);
}

export function showRefusal(visit: Visit, draft: Draft, error: unknown): Promise<void> {
  const { status, message } = report(visit, error);
  const notices: Notice[] = [{ kind: "error", text: `Not saved. ${message} Your text is below.` }];
  if (!hasCode(error, "BAD_NAME", "PATH_TAKEN")) return sendEditor(visit, draft, { notices }, status);

  // A name that can't be a file's lives on as the page's title.
  const name = withoutPageExtension(portablePagePath(draft.address));
  const title = labelOf(draft.address);
  const text = withTitle(draft.text, title === labelOf(name) ? undefined : title);
  return sendEditor(
    visit,
    { ...draft, text, address: name || "Untitled", base: "" },
    { notices, name },
    status,
  );
}
