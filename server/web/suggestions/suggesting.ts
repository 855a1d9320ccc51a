// Whose suggestions a person sees, and under what name they make their own.
import { ownerKey } from "../../accounts/identify.ts";
import { maySeeSuggestion } from "../../accounts/policy.ts";
import { newSecret } from "../../accounts/secrets.ts";
import { WikiError } from "../../wiki/errors.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { VISITOR_COOKIE, YEAR_MS } from "../http/cookies.ts";
import { countAttempt } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";

/**
 * Call it before someone suggests or comments. Returns the owner to store. A visitor gets their cookie now, and is
 * refused if they come too often.
 */
export async function admitSuggester(request: WebRequest): Promise<string> {
  const { actor } = request;
  if (actor.by === "anonymous") await countAttempt(request, "suggestion");
  if (actor.ownerKey) return actor.ownerKey;
  const secret = newSecret();
  request.setCookie(VISITOR_COOKIE, secret, YEAR_MS);
  return ownerKey(null, secret);
}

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
