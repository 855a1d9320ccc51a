import { maySeeSuggestion } from "../../accounts/policy.ts";
import { WikiError } from "../../wiki/errors.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import type { WebRequest } from "../http/request.ts";

export function visibleSuggestions({ wiki, actor, may }: WebRequest): readonly Suggestion[] {
  const all = wiki.suggestions.list();
  return may.seeAllSuggestions ? all : all.filter((suggestion) => maySeeSuggestion(actor, may, suggestion));
}

/** Throws NOT_FOUND, in the same words for one that does not exist and for one that this person may not see. */
export function findVisibleSuggestion({ wiki, actor, may }: WebRequest, id: string): Suggestion {
  const suggestion = wiki.suggestions.find(id);
  if (suggestion && maySeeSuggestion(actor, may, suggestion)) return suggestion;
  throw new WikiError(
    "NOT_FOUND",
    "There is no such suggestion, or it is someone else's. Look for it under Suggestions.",
  );
}

/** The number in the menu. Null if this person sees no suggestion, open or closed, so that the menu has no entry. */
export function countOpenSuggestions(request: WebRequest): number | null {
  if (!request.may.seeOwnSuggestions) return null;
  const visible = visibleSuggestions(request);
  if (visible.length === 0) return null;
  return visible.filter(({ state }) => state === "open").length;
}
