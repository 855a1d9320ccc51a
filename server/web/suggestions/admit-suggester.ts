import { ownerKey } from "../../accounts/identify.ts";
import { newSecret } from "../../accounts/secrets.ts";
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
