import { isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import type { ProxyUser } from "../../../accounts/identify-vouched.ts";
import type { Site } from "../../../site/site.ts";
import { isTrustedProxy } from "./network.ts";

const HEADERS = {
  remote: { user: "remote-user", name: "remote-name", email: "remote-email", groups: "remote-groups" },
  "x-forwarded": {
    user: "x-forwarded-user",
    name: "x-forwarded-preferred-username",
    email: "x-forwarded-email",
    groups: "x-forwarded-groups",
  },
  "x-auth-request": {
    user: "x-auth-request-user",
    name: "x-auth-request-preferred-username",
    email: "x-auth-request-email",
    groups: "x-auth-request-groups",
  },
};

type Family = keyof typeof HEADERS;

/** oauth2-proxy sends the first when it passes requests on itself, and the second when nginx asks it. */
const OAUTH2_FAMILIES = ["x-forwarded", "x-auth-request"] as const;

/** What Apache, and Caddy before 2.9, send in place of a value that is not set. */
const UNSET = /^(\(null\)|\{http\.[^{}]*\})$/;

const warned = new WeakSet<Site>();

/** Node reads a header's bytes as Latin-1. Most proxies send UTF-8, so that is tried first. */
function readHeader(req: IncomingMessage, name: string): string {
  const latin1 = String(req.headers[name] ?? "");
  if (UNSET.test(latin1)) return "";
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

/**
 * Returns the family of oauth2-proxy's headers that signs this request in, or null. A proxy drops only its own family
 * from what visitors send, so anyone can forge the other. A server therefore believes just one: the one that
 * `--sso-headers` names, or else the one that its first sign-in came with.
 */
async function oauth2Family(site: Site, req: IncomingMessage): Promise<Family | null> {
  const { proxy } = site.accounts;
  const sent = OAUTH2_FAMILIES.filter((family) => readHeader(req, HEADERS[family].user) !== "");
  const [firstSent] = sent;
  if (!firstSent) return null;
  const believed = site.settings.ssoHeaders ?? (await proxy.recordFirstHeaderFamily(firstSent));
  const family = sent.find((candidate) => candidate === believed);
  if (family) {
    // This stores what --sso-headers says, so that it still holds after a start without that flag.
    await proxy.recordHeaderFamily(family);
    return family;
  }
  if (!warned.has(site)) {
    warned.add(site);
    site.log.warn(
      `A request named its user in ${firstSent}-user, which was ignored: this server believes ${believed}-user. If your proxy sets that header, and drops it from what visitors send, add --sso-headers ${firstSent}.`,
    );
  }
  return null;
}

/** Returns null unless the request comes from a trusted proxy that has signed someone in. */
export async function readProxyUser(site: Site, req: IncomingMessage): Promise<ProxyUser | null> {
  const { settings } = site;
  if (!settings.sso || !isTrustedProxy(settings, req.socket.remoteAddress)) return null;
  const family = settings.sso === "authelia" ? "remote" : await oauth2Family(site, req);
  if (!family) return null;
  const headers = HEADERS[family];
  // It is never tidied, because that could turn one person's name into another's.
  const proxyName = readHeader(req, headers.user);
  if (proxyName === "" || proxyName.toLowerCase() === "anonymous") return null;
  const groups = readHeader(req, headers.groups).split(/[ \t]*,[ \t]*/);
  return {
    proxyName,
    displayName: readHeader(req, headers.name),
    email: readHeader(req, headers.email),
    groups: groups.filter(Boolean),
  };
}
