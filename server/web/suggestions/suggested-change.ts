import { withoutPageExtension } from "../../wiki/file-names.ts";
import { compareContents } from "../../wiki/history/compare.ts";
import { followName } from "../../wiki/history/follow-page.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import { type Content, renderPage, renderPreview } from "../../wiki/rendering.ts";
import { findSuggestionBase, type Outcome, withoutPurgedLines } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import {
  type ComparisonModel,
  comparisonModel,
  readDiffLayout,
  textComparison,
} from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import type { WebView } from "../http/web-view.ts";
import type { Notice } from "../layout/parts.ts";

/** The part of a suggestion's screen that shows the change. */
export interface SuggestedChange {
  readonly notices: readonly Notice[];
  readonly comparison: ComparisonModel;
  readonly resultTitle: string;
  readonly result: Content;
}

const NOTICES: Record<Exclude<Outcome["kind"], "clean">, string> = {
  deleted: "The page has been deleted since this was suggested. Accepting brings it back, with this text.",
  clash:
    "The page has changed in the same places since this was suggested, so a writer has to settle the clash first. Below, the suggested wording stands in those places.",
  taken:
    "Another page has this name now, so a writer has to choose between the two texts, or give this one another name. Below, the suggested text stands in place of that page.",
};

const BASE_REMOVED =
  "The version that this was written for has been removed from the wiki's history. Its lines are left out here, unless the page still has them.";

/** Compares two texts that need not be in the repository, in the layout that was asked for. */
async function compareTexts(
  request: WebRequest,
  view: WebView,
  { path, before, after }: { path: string; before: string; after: string },
): Promise<Pick<SuggestedChange, "comparison" | "result">> {
  const layout = readDiffLayout(request);
  const result = await renderPreview(view, path, after);
  const whole = Boolean(request.query("whole"));
  const lines = await textComparison(view, path, before, after, { whole });
  let html: string | null = null;
  if (layout === "rendered") {
    const old = before ? await renderPreview(view, path, before) : null;
    html = await compareContents(old, result);
  }
  const isCut = html === null && lines.diff?.truncated;
  const remark = lines.remark ?? (isCut ? "The rest is too long to show here." : null);
  return { result, comparison: { ...lines, layout, html, remark } };
}

function outcomeNotices({ wiki }: WebRequest, suggestion: Suggestion, outcome: Outcome): Notice[] {
  const { kind, path, page, pageText, text } = outcome;
  const notices: Notice[] = [];
  if (path !== suggestion.path) {
    const from = withoutPageExtension(suggestion.path);
    const to = withoutPageExtension(path);
    notices.push({
      kind: "info",
      text: `This was suggested for “${from}”, which has been moved to “${to}”.`,
    });
  }
  if (kind !== "clean") {
    notices.push({ kind: "warning", text: NOTICES[kind] });
  } else if (page && text === pageText) {
    notices.push({ kind: "info", text: "The page already has this change, so accepting commits nothing." });
  } else if (page?.id !== wiki.suggestions.fileChange(suggestion).before?.id) {
    const merged = "The page has changed since this was suggested. Below, the two changes are merged.";
    notices.push({ kind: "info", text: merged });
  }
  return notices;
}

/** Shows how accepting an open suggestion would change today's page. */
export async function changeIfAccepted(
  request: WebRequest,
  suggestion: Suggestion,
  outcome: Outcome,
): Promise<SuggestedChange> {
  const { kind, tip, path, page, pageText, text } = outcome;
  const view = { ...request.current(), snapshot: tip };
  const { comparison, result } = await compareTexts(request, view, { path, before: pageText, after: text });
  const isSettled = kind === "clean" || kind === "deleted";
  return {
    notices: outcomeNotices(request, suggestion, outcome),
    comparison: { ...comparison, event: page ? null : "Created" },
    resultTitle: isSettled ? "The page once this is accepted" : "The page with the suggested wording",
    result,
  };
}

/** Shows how a suggestion's author changed the version that they saw. It is for one that is closed, or can't be accepted. */
export async function changeAsSuggested(
  request: WebRequest,
  suggestion: Suggestion,
): Promise<SuggestedChange> {
  const view = request.current();
  const { wiki, snapshot } = view;
  const { path } = suggestion;
  const change = wiki.suggestions.fileChange(suggestion);
  const base = await findSuggestionBase(wiki, suggestion);
  const resultTitle = "The page as suggested";
  if (base || !change.before) {
    const between = { from: base?.id || null, to: snapshot.id };
    const whole = Boolean(request.query("whole"));
    const comparison = await comparisonModel(request, change, between, { whole });
    const result = await renderPage(view, change.after, { use: "preview" });
    return { notices: [], comparison, resultTitle, result };
  }

  // A forced push has removed the version that they saw, perhaps to purge a secret, which must not show here.
  const page = await followName(wiki, snapshot, path);
  const pageText = page ? (textIfAny(wiki, page) ?? "") : "";
  const baseText = textIfAny(wiki, change.before);
  const shown = (text: string | null): string =>
    text === null || baseText === null ? "" : withoutPurgedLines(text, baseText, pageText);
  const texts = { path, before: shown(baseText), after: shown(textIfAny(wiki, change.after)) };
  const notices: Notice[] = [{ kind: "info", text: BASE_REMOVED }];
  return { notices, resultTitle, ...(await compareTexts(request, view, texts)) };
}
