import type { IncomingMessage } from "node:http";
import type { HostUser } from "../../accounts/host-user.ts";
import type { Credentials } from "../../accounts/identify.ts";
import type { Site } from "../../site/site.ts";
import { readCookie, SESSION_COOKIE, VISITOR_COOKIE } from "./cookies.ts";
import { isLocal } from "./middleware/network.ts";
import { readProxyUser } from "./middleware/proxy-headers.ts";

/** Reads what a request says about who makes it. It needs no Express, so it also serves for a protocol upgrade. */
export function readCredentials(site: Site, req: IncomingMessage, hostUser?: HostUser | null): Credentials {
  return {
    token: readToken(req),
    hostUser,
    readProxyUser: () => readProxyUser(site, req),
    isLocalUser: site.isOpenLocally && isLocal(req),
    session: readCookie(req, SESSION_COOKIE),
    visitorSecret: readCookie(req, VISITOR_COOKIE),
  };
}

/** Reads `Bearer TOKEN`, or a token in `Basic` as git sends it. Any other `Basic` may be a proxy's, and is ignored. */
function readToken({ headers }: IncomingMessage): string | undefined {
  if (!headers.authorization) return undefined;
  const [scheme = "", value = ""] = headers.authorization.split(" ");
  if (scheme.toLowerCase() === "bearer") return value;
  if (scheme.toLowerCase() !== "basic") return undefined;
  const nameAndPassword = Buffer.from(value, "base64").toString();
  // The user's name comes first, and may look like a token too.
  return nameAndPassword.match(/bw_\w+/g)?.at(-1);
}
