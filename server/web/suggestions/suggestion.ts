import { ownsSuggestion } from "../../accounts/policy.ts";
import { WikiError } from "../../wiki/errors.ts";
import { acceptSuggestion, pageHasChanged, pageVersion } from "../../wiki/suggestions/accept.ts";
import { addSuggestionEvent } from "../../wiki/suggestions/events.ts";
import { findOutcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { savedQuery } from "../editing/saved.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { type Actions, runAction } from "../layout/actions.ts";
import { admitSuggester } from "./admit-suggester.ts";
import { editSuggestion } from "./edit-suggestion.ts";
import { findVisibleSuggestion } from "./suggesting.ts";
import { showSuggestion } from "./suggestion-screen.ts";

export function GET(request: WebRequest): Promise<void> {
  return showSuggestion(request);
}

/** Accepts, declines, withdraws or comments on a suggestion. */
export async function POST(request: WebRequest): Promise<void> {
  const { wiki, actor, may, urls } = request;
  const suggestion = findVisibleSuggestion(request, request.param("id"));
  const { id } = suggestion;
  const by = actor.author;
  const comment = request.field("comment")?.trim() ?? "";
  const actions: Actions = {
    async accept() {
      if (!may.write) throw onlyFor("a writer");
      await accept(request, suggestion, comment);
    },
    async decline() {
      if (!may.write) throw onlyFor("a writer");
      await addSuggestionEvent(wiki, id, { event: "declined", by, comment, seen: request.field("seen") });
    },
    async withdraw() {
      if (!ownsSuggestion(actor, suggestion)) throw onlyFor("its author");
      await addSuggestionEvent(wiki, id, { event: "withdrawn", by, comment });
    },
    async comment() {
      if (!comment) throw new RequestError("BAD_REQUEST", "Write a comment first.");
      await admitSuggester(request);
      await addSuggestionEvent(wiki, id, { event: "commented", by, comment });
    },
  };
  await runAction(request, actions, urls.to("suggestion", id), showSuggestion);
}

function onlyFor(who: string): RequestError {
  return new RequestError("FORBIDDEN", `Only ${who} may do that. Ask for it in a comment.`);
}

/** Commits what the screen showed. A clash leads to the editor, and commits nothing yet. */
async function accept(request: WebRequest, suggestion: Suggestion, comment: string): Promise<void> {
  const { wiki, urls, actor } = request;
  wiki.suggestions.checkUnchanged(suggestion, request.field("seen"));
  const outcome = await findOutcome(wiki, suggestion);
  if (!outcome) throw new WikiError("CONFLICT", "This suggestion can no longer be accepted.");

  const shown = request.field("shown");
  if (shown !== undefined && shown !== pageVersion(outcome)) throw pageHasChanged();
  // A program need not say which version of the page it saw, but then it can't bring back a deleted one.
  if (shown === undefined && outcome.kind === "deleted") throw pageHasChanged();
  if (outcome.kind === "clash" || outcome.kind === "taken")
    return editSuggestion(request, suggestion, outcome, 409);

  const saved = await acceptSuggestion(wiki, suggestion, outcome, { by: actor.author, comment });
  const address = wiki.tip().shortAddress(saved.path);
  request.redirect(urls.file(address, savedQuery(saved, outcome.tip.id)));
}
