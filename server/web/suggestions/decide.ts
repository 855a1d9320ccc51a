import { WikiError } from "../../wiki/errors.ts";
import { acceptSuggestion, pageHasChanged, pageVersion } from "../../wiki/suggestions/accept.ts";
import { findOutcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { savedQuery } from "../editing/saved.ts";
import { RequestError } from "../http/errors.ts";
import type { Visit } from "../http/request.ts";
import { type Actions, runAction } from "../layout/actions.ts";
import { admitSuggester, ownerOf, suggestionFor } from "./suggesting.ts";
import { editSuggestion, showSuggestion } from "./suggestion.ts";

/** Commits what the screen showed. A clash leads to the editor, and commits nothing yet. */
async function accept(visit: Visit, suggestion: Suggestion, comment: string): Promise<void> {
  const { wiki, urls, viewer } = visit;
  wiki.suggestions.checkUnchanged(suggestion, visit.field("seen"));
  const outcome = await findOutcome(wiki, suggestion);
  if (!outcome) throw new WikiError("CONFLICT", "This suggestion can no longer be accepted.");

  // A program need not say which page it saw, but then it can't bring back a deleted one.
  const shown = visit.field("shown");
  if (shown === undefined ? outcome.kind === "deleted" : shown !== pageVersion(outcome))
    throw pageHasChanged();
  if (outcome.kind === "clash" || outcome.kind === "taken")
    return editSuggestion(visit, suggestion, outcome, 409);

  const saved = await acceptSuggestion(wiki, suggestion, outcome, { by: viewer.author, comment });
  visit.redirect(urls.file(wiki.tip().addressOf(saved.path), savedQuery(saved, outcome.tip.id)));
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
      return accept(visit, suggestion, comment);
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
