import type { IncomingMessage } from "node:http";
import type { Role } from "../../accounts/roles.ts";
import type { Person } from "../../git/signature.ts";
import type { Site } from "../../site/site.ts";

export interface Viewer {
  readonly role: Role;
  /** Whose name their commits bear. */
  readonly author: Person;
}

const ANONYMOUS: Person = { name: "Anonymous", email: "anonymous@localhost" };
const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/;
const LOOPBACK_HOST = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const FORWARDING_HEADER =
  /^(forwarded|via|x-forwarded(-.*)?|x-real-ip|(cf-connecting|true-client|x-client)-ip)$/;

export function isLoopback(host: string): boolean {
  return LOOPBACK_ADDRESS.test(host) || LOOPBACK_HOST.test(host);
}

/**
 * True only for the person at this machine. A proxy also connects from loopback, and so does a web page that has
 * pointed its own host name there: the forwarding headers and `Host` tell them apart. nginx can be set up to send
 * neither, but then it also speaks HTTP/1.0, which no browser does.
 */
function isLocal(req: IncomingMessage): boolean {
  return (
    LOOPBACK_ADDRESS.test(req.socket.remoteAddress ?? "") &&
    LOOPBACK_HOST.test(req.headers.host ?? "") &&
    req.httpVersion !== "1.0" &&
    !Object.keys(req.headers).some((name) => FORWARDING_HEADER.test(name))
  );
}

export function identify(site: Site, req: IncomingMessage): Viewer {
  return isLocal(req)
    ? { role: "admin", author: site.localUser }
    : { role: site.settings.anonymous, author: ANONYMOUS };
}
