import { WikiError } from "../../wiki/errors.ts";
import { acceptSuggestion, pageHasChanged, pageVersion } from "../../wiki/suggestions/accept.ts";
import { findOutcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { savedQuery } from "../editing/saved.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { type Actions, runAction } from "../layout/actions.ts";
import { admitSuggester, suggestionFor, suggestionOwner } from "./suggesting.ts";
import { editSuggestion, showSuggestion } from "./suggestion-screen.ts";

/** Commits what the screen showed. A clash leads to the editor, and commits nothing yet. */
async function accept(request: WebRequest, suggestion: Suggestion, comment: string): Promise<void> {
  const { wiki, urls, actor } = request;
  wiki.suggestions.checkUnchanged(suggestion, request.field("seen"));
  const outcome = await findOutcome(wiki, suggestion);
  if (!outcome) throw new WikiError("CONFLICT", "This suggestion can no longer be accepted.");

  // A program need not say which page it saw, but then it can't bring back a deleted one.
  const shown = request.field("shown");
  if (shown === undefined ? outcome.kind === "deleted" : shown !== pageVersion(outcome))
    throw pageHasChanged();
  if (outcome.kind === "clash" || outcome.kind === "taken")
    return editSuggestion(request, suggestion, outcome, 409);

  const saved = await acceptSuggestion(wiki, suggestion, outcome, { by: actor.author, comment });
  request.redirect(urls.file(wiki.tip().shortAddress(saved.path), savedQuery(saved, outcome.tip.id)));
}

export async function decideSuggestion(request: WebRequest): Promise<void> {
  const { suggestions } = request.wiki;
  const suggestion = suggestionFor(request, request.param("id"));
  const [by, comment, seen] = [
    request.actor.author,
    request.field("comment")?.trim() ?? "",
    request.field("seen"),
  ];
  const only = (allowed: boolean, who: string): void => {
    if (!allowed) throw new RequestError("FORBIDDEN", `Only ${who} may do that. Ask for it in a comment.`);
  };
  const actions: Actions = {
    accept() {
      only(request.canWrite, "a writer");
      return accept(request, suggestion, comment);
    },
    async comment() {
      if (!comment) throw new RequestError("BAD_REQUEST", "Write a comment first.");
      await admitSuggester(request);
      await suggestions.add(suggestion.id, { event: "commented", by, comment });
    },
    decline() {
      only(request.canWrite, "a writer");
      return suggestions.add(suggestion.id, { event: "declined", by, comment, seen });
    },
    withdraw() {
      only(suggestion.owner === suggestionOwner(request), "its author");
      return suggestions.add(suggestion.id, { event: "withdrawn", by, comment });
    },
  };
  await runAction(request, actions, request.urls.to("suggestion", suggestion.id), showSuggestion);
}
