import { allows } from "../../accounts/roles.ts";
import { hashOfSecret, newSecret } from "../../accounts/secrets.ts";
import { WikiError } from "../../wiki/errors.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { YEAR_MS } from "../http/cookies.ts";
import { countAttempt } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";

const VISITOR_COOKIE = "barewiki-visitor";

/** Whose suggestions are this person's. A visitor is known by a cookie; "" if they have none. */
export function suggestionOwner(request: WebRequest): string {
  const { user } = request.actor;
  const cookie = request.cookie(VISITOR_COOKIE);
  return user ? `user:${user.id}` : cookie ? `key:${hashOfSecret(cookie)}` : "";
}

/** For someone about to add to the suggestions. Visitors are limited in how often, and get their cookie now. */
export async function admitSuggester(request: WebRequest): Promise<string> {
  if (request.actor.by === "anonymous") await countAttempt(request, "suggestion");
  if (suggestionOwner(request)) return suggestionOwner(request);
  const cookie = newSecret();
  request.setCookie(VISITOR_COOKIE, cookie, YEAR_MS);
  return `key:${hashOfSecret(cookie)}`;
}

/** Writers see them all; anyone else only their own. */
export function visibleSuggestions(request: WebRequest): readonly Suggestion[] {
  const all = request.wiki.suggestions.list();
  if (all.length === 0 || allows(request.role, "write")) return all;
  const owner = suggestionOwner(request);
  return all.filter((suggestion) => suggestion.owner === owner);
}

export function suggestionFor(request: WebRequest, id: string): Suggestion {
  const suggestion = request.wiki.suggestions.find(id);
  if (suggestion && (allows(request.role, "write") || suggestion.owner === suggestionOwner(request)))
    return suggestion;
  throw new WikiError(
    "NOT_FOUND",
    "There is no such suggestion, or it is someone else's. Look for it under Suggestions.",
  );
}
