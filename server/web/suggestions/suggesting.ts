import { allows } from "../../accounts/roles.ts";
import { hashOfSecret, newSecret } from "../../accounts/secrets.ts";
import { WikiError } from "../../wiki/errors.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { YEAR_MS } from "../http/cookies.ts";
import { countAttempt } from "../http/middleware/rate-limits.ts";
import type { Visit } from "../http/request.ts";

const VISITOR_COOKIE = "barewiki-visitor";

/** Whose suggestions are this person's. A visitor is known by a cookie; "" if they have none. */
export function ownerOf(visit: Visit): string {
  const { user } = visit.viewer;
  const cookie = visit.cookie(VISITOR_COOKIE);
  return user ? `user:${user.id}` : cookie ? `key:${hashOfSecret(cookie)}` : "";
}

/** For someone about to add to the suggestions. Visitors are limited in how often, and get their cookie now. */
export async function admitSuggester(visit: Visit): Promise<string> {
  if (visit.viewer.by === "anonymous") await countAttempt(visit, "suggestion");
  if (ownerOf(visit)) return ownerOf(visit);
  const cookie = newSecret();
  visit.setCookie(VISITOR_COOKIE, cookie, YEAR_MS);
  return `key:${hashOfSecret(cookie)}`;
}

/** Writers see them all; anyone else only their own. */
export function visibleSuggestions(visit: Visit): readonly Suggestion[] {
  const all = visit.wiki.suggestions.list();
  if (all.length === 0 || allows(visit.role, "write")) return all;
  const owner = ownerOf(visit);
  return all.filter((suggestion) => suggestion.owner === owner);
}

export function suggestionFor(visit: Visit, id: string): Suggestion {
  const suggestion = visit.wiki.suggestions.find(id);
  if (suggestion && (allows(visit.role, "write") || suggestion.owner === ownerOf(visit))) return suggestion;
  throw new WikiError(
    "NOT_FOUND",
    "There is no such suggestion, or it is someone else's. Look for it under Suggestions.",
  );
}
