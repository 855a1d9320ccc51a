import { ownsSuggestion } from "../../accounts/policy.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import { pageVersion } from "../../wiki/suggestions/accept.ts";
import { findOutcome, type Outcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import type { PreviewModel } from "../editing/editor-screen.ts";
import { type ComparisonModel, layoutTabs } from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Tabs } from "../layout/parts.ts";
import { type DateModel, dateModel, type Link, type Notice } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { contentNotices } from "../pages/content-notices.ts";
import { editSuggestion } from "./edit-suggestion.ts";
import { changeAsSuggested, changeIfAccepted } from "./suggested-change.ts";
import { findVisibleSuggestion } from "./suggesting.ts";

interface EventModel {
  readonly author: string;
  readonly event: string;
  readonly when: DateModel;
  readonly comment: string;
}

interface SuggestionScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly state: string;
  readonly page: Link;
  readonly resultHref: string | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
  readonly previewTitle: string;
  readonly preview: PreviewModel;
  readonly events: readonly EventModel[];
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

const TEMPLATE = new Template<SuggestionScreen>("suggestions/suggestion");

const CANNOT_BE_ACCEPTED: Notice = {
  kind: "warning",
  text: "This can't be accepted: its page has been removed from the wiki's history, or can no longer be edited here. Copy from it what is still wanted, and close it.",
};

export async function showSuggestion(
  request: WebRequest,
  notices: Notice[] = [],
  status = 200,
): Promise<void> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const suggestion = findVisibleSuggestion(request, request.param("id"));
  const { id, state, result } = suggestion;
  const isOpen = state === "open";
  const outcome = isOpen ? await findOutcome(wiki, suggestion) : null;
  if (outcome && request.query("edit")) return editSuggestion(request, suggestion, outcome);

  const change = outcome
    ? await changeIfAccepted(request, suggestion, outcome)
    : await changeAsSuggested(request, suggestion);
  const warnings = isOpen && !outcome ? [CANNOT_BE_ACCEPTED] : [];
  const resultVersion = result ? await wiki.find(result) : null;
  const mayDecide = isOpen && request.may.write;
  const mayWithdraw = isOpen && ownsSuggestion(request.actor, suggestion);
  const path = outcome?.path ?? suggestion.path;
  const page = { label: withoutPageExtension(path), href: urls.file(snapshot.shortAddress(path)) };
  const editLink = { label: mayWithdraw ? "Revise" : "Amend", href: urls.to("suggestion", id, { edit: 1 }) };
  const screen = {
    masthead: {
      title: suggestion.summary,
      crumbs: [...folderCrumbs(view, ""), { label: "Suggestions", href: urls.to("suggestions") }],
      actions: outcome && (mayDecide || mayWithdraw) ? [editLink] : [],
    },
    notices: [...notices, ...warnings, ...change.notices],
    state,
    page,
    resultHref: resultVersion ? urls.to("commit", resultVersion.id) : null,
    tabs: layoutTabs(request, (layout) => urls.to("suggestion", id, layout)),
    comparison: {
      ...change.comparison,
      href: page.href,
      versions: [],
      wholeHref: urls.to("suggestion", id, { whole: 1, view: request.query("view") }),
    },
    previewTitle: change.resultTitle,
    preview: { content: change.result, notices: contentNotices(view, path, change.result) },
    events: eventModels(request, suggestion),
    seen: wiki.suggestions.fileChange(suggestion).after.id,
    shown: outcome ? pageVersion(outcome) : "",
    comment: request.field("comment") ?? "",
    acceptLabel: outcome && mayDecide ? acceptLabel(outcome) : null,
    mayDecide,
    mayWithdraw,
  };
  await sendScreen(request, TEMPLATE, screen, {
    view,
    title: suggestion.summary,
    at: path,
    width: "wide",
    drawn: true,
    status,
  });
}

function acceptLabel({ kind }: Outcome): string {
  return kind === "clash" || kind === "taken" ? "Settle the clash" : "Accept";
}

function eventModels({ wiki }: WebRequest, suggestion: Suggestion): EventModel[] {
  return wiki.suggestions.listEvents(suggestion).map(({ commit, event, comment }) => ({
    author: commit.author.name,
    event,
    comment,
    when: dateModel(commit.author.date),
  }));
}
