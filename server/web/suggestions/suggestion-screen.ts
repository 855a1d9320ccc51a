import { withoutPageExtension } from "../../wiki/file-names.ts";
import { readText } from "../../wiki/page-text.ts";
import { pageVersion } from "../../wiki/suggestions/accept.ts";
import { findOutcome, findSuggestionBase, type Outcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { NO_ORIGIN, SETTLED } from "../editing/draft.ts";
import { type PreviewModel, sendEditor } from "../editing/editor-screen.ts";
import { type ComparisonModel, layoutTabs, type Tabs } from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { type DateModel, dateModel, type Link, type Notice } from "../layout/parts.ts";
import { contentNotices } from "../pages/page-screen.ts";
import { changeAsSuggested, changeIfAccepted } from "./suggested-change.ts";
import { suggestionFor, suggestionOwner } from "./suggesting.ts";

export interface SuggestionScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly state: string;
  readonly page: Link;
  readonly resultHref: string | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
  readonly previewTitle: string;
  readonly preview: PreviewModel;
  readonly events: readonly {
    readonly author: string;
    readonly event: string;
    readonly when: DateModel;
    readonly comment: string;
  }[];
  /** The suggested blob that is shown, so that nobody accepts a revision that they have not seen. */
  readonly seen: string;
  /** The version of the page that the change is shown against, so that nobody accepts a merge unseen. */
  readonly shown: string;
  readonly comment: string;
  /** Null unless this person can accept it. */
  readonly acceptLabel: string | null;
  readonly mayDecide: boolean;
  readonly mayWithdraw: boolean;
}

const CANNOT_BE_ACCEPTED: Notice = {
  kind: "warning",
  text: "This can't be accepted: its page has been removed from the wiki's history, or can no longer be edited here. Copy from it what is still wanted, and close it.",
};

const CLASH_WITHOUT_BASE: Notice = {
  kind: "warning",
  text: "The page has changed in the same places as this suggestion. The text below has the suggested wording there. Check those places before you go on.",
};

/** Opens the editor on what accepting would commit, or the conflict screen where there is a clash to settle. */
export async function editSuggestion(
  request: WebRequest,
  suggestion: Suggestion,
  { kind, tip, path, text }: Outcome,
  status = 200,
): Promise<void> {
  const { wiki } = request;
  const { after } = wiki.suggestions.changeOf(suggestion);
  const draft = {
    ...SETTLED,
    address: tip.shortAddress(path),
    text,
    message: suggestion.summary,
    base: tip.id,
    suggestion: `${suggestion.id}:${after.id}`,
  };
  if (kind === "taken") return sendEditor(request, { ...draft, origin: NO_ORIGIN }, {}, status);
  if (kind !== "clash") return sendEditor(request, draft, {}, status);

  const base = await findSuggestionBase(wiki, suggestion);
  if (!base) return sendEditor(request, draft, { notices: [CLASH_WITHOUT_BASE] }, status);
  const disputed = { text: readText(wiki, after).text, origin: `${base.id}:${suggestion.path}` };
  return sendEditor(request, { ...draft, ...disputed }, {}, status);
}

function acceptLabel({ kind }: Outcome): string {
  return kind === "clash" || kind === "taken" ? "Settle the clash" : "Accept";
}

export async function showSuggestion(
  request: WebRequest,
  notices: Notice[] = [],
  status = 200,
): Promise<void> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const suggestion = suggestionFor(request, request.param("id"));
  const { id, state, result } = suggestion;
  const isOpen = state === "open";
  const outcome = isOpen ? await findOutcome(wiki, suggestion) : null;
  if (outcome && request.query("edit")) return editSuggestion(request, suggestion, outcome);

  const change = await (outcome
    ? changeIfAccepted(request, suggestion, outcome)
    : changeAsSuggested(request, suggestion));
  const mayDecide = isOpen && request.canWrite;
  const mayWithdraw = isOpen && suggestion.owner === suggestionOwner(request);
  const path = outcome?.path ?? suggestion.path;
  const page = { label: withoutPageExtension(path), href: urls.file(snapshot.shortAddress(path)) };
  const editLink = { label: mayWithdraw ? "Revise" : "Amend", href: urls.to("suggestion", id, { edit: 1 }) };
  const screen = {
    masthead: {
      title: suggestion.summary,
      crumbs: [...folderCrumbs(view, ""), { label: "Suggestions", href: urls.to("suggestions") }],
      actions: outcome && (mayDecide || mayWithdraw) ? [editLink] : [],
    },
    notices: [...notices, ...(isOpen && !outcome ? [CANNOT_BE_ACCEPTED] : []), ...change.notices],
    state,
    page,
    resultHref: result && (await wiki.find(result)) ? urls.to("commit", result) : null,
    tabs: layoutTabs(request, (layout) => urls.to("suggestion", id, layout)),
    comparison: {
      ...change.comparison,
      href: page.href,
      versions: [],
      wholeHref: urls.to("suggestion", id, { whole: 1, view: request.query("view") }),
    },
    previewTitle: change.resultTitle,
    preview: { content: change.result, notices: contentNotices(view, path, change.result) },
    events: wiki.suggestions.listEvents(suggestion).map(({ commit, event, comment }) => ({
      author: commit.author.name,
      event,
      comment,
      when: dateModel(commit.author.date),
    })),
    seen: wiki.suggestions.changeOf(suggestion).after.id,
    shown: outcome ? pageVersion(outcome) : "",
    comment: request.field("comment") ?? "",
    acceptLabel: outcome && mayDecide ? acceptLabel(outcome) : null,
    mayDecide,
    mayWithdraw,
  };
  await sendScreen(
    request,
    "suggestion",
    await buildFrame(request, view, suggestion.summary, { at: path, width: "wide", drawn: true }),
    screen,
    status,
  );
}
