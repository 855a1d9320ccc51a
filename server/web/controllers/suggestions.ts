import { withoutPageExtension } from "../../wiki/file-names.ts";
import { readText } from "../../wiki/page-text.ts";
import { renderPage } from "../../wiki/rendering.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { RequestError } from "../errors.ts";
import { type Actions, runAction } from "../models/actions.ts";
import { type ComparisonModel, comparisonModel, layoutTabs, type Tabs } from "../models/comparison.ts";
import { type Draft, SETTLED } from "../models/draft.ts";
import { type PreviewModel, sendEditor } from "../models/editor.ts";
import { frameOf } from "../models/frame.ts";
import { folderCrumbs, type Masthead } from "../models/masthead.ts";
import { contentNotices } from "../models/page.ts";
import { type Link, type Moment, momentOf, type Notice, pagerOf } from "../models/parts.ts";
import { admitSuggester, ownerOf, suggestionFor, visibleSuggestions } from "../models/suggesting.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";
import { submitDraft } from "./submit-draft.ts";

export interface SuggestionScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly state: string;
  readonly page: Link;
  readonly resultHref: string | null;
  readonly tabs: Tabs;
  readonly comparison: ComparisonModel;
  readonly preview: PreviewModel;
  readonly events: readonly {
    readonly author: string;
    readonly event: string;
    readonly when: Moment;
    readonly comment: string;
  }[];
  /** The suggested blob that is shown, so that nobody accepts a revision that they have not seen. */
  readonly seen: string;
  readonly comment: string;
  readonly mayDecide: boolean;
  readonly mayWithdraw: boolean;
}

const PER_PAGE = 50;

export async function showSuggestions(visit: Visit): Promise<void> {
  const view = visit.current();
  const { urls } = view;
  const closed = visit.query("state") === "closed";
  const all = visibleSuggestions(visit).filter(({ state }) => (state === "open") !== closed);
  const page = visit.pageNumber;
  const hrefOf = (number: number | null, state = closed): string =>
    urls.to("suggestions", "", { state: state ? "closed" : null, page: number });
  const whose = visit.canWrite ? "Edits that people have suggested" : "The edits that you have suggested";
  await sendScreen(visit, "list", await frameOf(visit, view, "Suggestions", { width: "wide" }), {
    masthead: { title: "Suggestions", crumbs: folderCrumbs(view, "") },
    tabs: [false, true].map((state) => ({
      label: state ? "Closed" : "Open",
      href: hrefOf(null, state),
      current: state === closed,
    })),
    notices: [],
    lead: all.length > 0 ? `${whose}.` : "There are none. To make one, edit a page and press Suggest.",
    rows: all
      .slice((page - 1) * PER_PAGE, page * PER_PAGE)
      .map(({ id, summary, path, author, state, commit }) => ({
        label: summary,
        href: urls.to("suggestion", id),
        detail: `${withoutPageExtension(path)}, by ${author.name}, ${closed ? `${state} ` : ""}${momentOf(commit.committer.date).ago}`,
      })),
    pager: pagerOf(page, all.length > page * PER_PAGE, hrefOf),
  });
}

function draftOf({ wiki }: Visit, suggestion: Suggestion): Draft {
  const { after } = wiki.suggestions.changeOf(suggestion);
  const { id, path, base, summary } = suggestion;
  return {
    ...SETTLED,
    address: path,
    text: readText(wiki, after).text,
    message: summary,
    base,
    suggestion: `${id}:${after.id}`,
  };
}

export async function showSuggestion(visit: Visit, notices: Notice[] = [], status = 200): Promise<void> {
  const view = visit.current();
  const { wiki, snapshot, urls } = view;
  const suggestion = suggestionFor(visit, visit.param("id"));
  const { id, path, state, result } = suggestion;
  if (visit.query("edit") && state === "open") return sendEditor(visit, draftOf(visit, suggestion));

  const change = wiki.suggestions.changeOf(suggestion);
  const content = await renderPage(view, change.after, { use: "preview" });
  const comparison = await comparisonModel(
    visit,
    change,
    { from: suggestion.base || null, to: snapshot.id },
    { whole: Boolean(visit.query("whole")) },
  );
  const [mayDecide, mayWithdraw] = [
    state === "open" && visit.canWrite,
    state === "open" && suggestion.owner === ownerOf(visit),
  ];
  const page = { label: withoutPageExtension(path), href: urls.file(snapshot.addressOf(path)) };
  const editing =
    mayDecide || mayWithdraw
      ? [{ label: mayWithdraw ? "Revise" : "Amend", href: urls.to("suggestion", id, { edit: 1 }) }]
      : [];
  const screen = {
    masthead: {
      title: suggestion.summary,
      crumbs: [...folderCrumbs(view, ""), { label: "Suggestions", href: urls.to("suggestions") }],
      actions: editing,
    },
    notices,
    state,
    page,
    resultHref: result ? urls.to("commit", result) : null,
    tabs: layoutTabs(visit, (layout) => urls.to("suggestion", id, layout)),
    comparison: {
      ...comparison,
      href: page.href,
      versions: [],
      wholeHref: urls.to("suggestion", id, { whole: 1, view: visit.query("view") }),
    },
    preview: { content, notices: contentNotices(view, path, content) },
    events: wiki.suggestions.eventsOf(suggestion).map(({ commit, event, comment }) => ({
      author: commit.author.name,
      event,
      comment,
      when: momentOf(commit.author.date),
    })),
    seen: change.after.id,
    comment: visit.field("comment") ?? "",
    mayDecide,
    mayWithdraw,
  };
  await sendScreen(
    visit,
    "suggestion",
    await frameOf(visit, view, suggestion.summary, { at: path, width: "wide", drawn: true }),
    screen,
    status,
  );
}

export async function decideSuggestion(visit: Visit): Promise<void> {
  const { suggestions } = visit.wiki;
  const suggestion = suggestionFor(visit, visit.param("id"));
  const [by, comment, seen] = [
    visit.viewer.author,
    visit.field("comment")?.trim() ?? "",
    visit.field("seen"),
  ];
  const only = (allowed: boolean, who: string): void => {
    if (!allowed) throw new RequestError("FORBIDDEN", `Only ${who} may do that. Ask for it in a comment.`);
  };
  const actions: Actions = {
    accept() {
      only(visit.canWrite, "a writer");
      suggestions.checkUnchanged(suggestion, seen);
      return submitDraft(visit, draftOf(visit, suggestion));
    },
    async comment() {
      if (!comment) throw new RequestError("BAD_REQUEST", "Write a comment first.");
      await admitSuggester(visit);
      await suggestions.add(suggestion.id, { event: "commented", by, comment });
    },
    decline() {
      only(visit.canWrite, "a writer");
      return suggestions.add(suggestion.id, { event: "declined", by, comment, seen });
    },
    withdraw() {
      only(suggestion.owner === ownerOf(visit), "its author");
      return suggestions.add(suggestion.id, { event: "withdrawn", by, comment });
    },
  };
  await runAction(visit, actions, visit.urls.to("suggestion", suggestion.id), showSuggestion);
}
