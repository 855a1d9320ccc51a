import type { IncomingMessage } from "node:http";
import { BlockList, isIP } from "node:net";
import { hostname } from "node:os";
import type { Settings } from "../../../site/settings.ts";

// What can be told about where a request comes from.

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/;
const LOOPBACK_HOST = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const FORWARDING_HEADER =
  /^(forwarded|via|x-forwarded(-.*)?|x-real-ip|(cf-connecting|true-client|x-client)-ip)$/;

const proxyLists = new WeakMap<Settings, BlockList>();

export function isLoopback(host: string): boolean {
  return LOOPBACK_ADDRESS.test(host) || LOOPBACK_HOST.test(host);
}

function isForwarded(req: IncomingMessage): boolean {
  return Object.keys(req.headers).some((name) => FORWARDING_HEADER.test(name));
}

/**
 * True only for the person at this machine. A proxy also connects from loopback, and so does a web page that has
 * pointed its own host name there: the forwarding headers and `Host` tell them apart. nginx can be set up to send
 * neither, but then it also speaks HTTP/1.0, which no browser does.
 */
export function isLocal(req: IncomingMessage): boolean {
  const direct =
    LOOPBACK_ADDRESS.test(req.socket.remoteAddress ?? "") && LOOPBACK_HOST.test(req.headers.host ?? "");
  return direct && req.httpVersion !== "1.0" && !isForwarded(req);
}

export function isTrustedProxy(settings: Settings, address = ""): boolean {
  if (settings.trustedProxy.length === 0 || !isIP(address)) return false;
  const family = (ip: string): "ipv4" | "ipv6" => (isIP(ip) === 4 ? "ipv4" : "ipv6");
  let list = proxyLists.get(settings);
  if (!list) {
    list = new BlockList();
    for (const [ip = "", bits] of settings.trustedProxy.map((range) => range.split("/"))) {
      list.addSubnet(ip, Number(bits ?? (isIP(ip) === 4 ? 32 : 128)), family(ip));
    }
    proxyLists.set(settings, list);
  }
  return list.check(address, family(address));
}

/** The nearest address that is not one of our proxies. Whatever stands before it, the client may have made up. */
export function clientAddress(settings: Settings, req: IncomingMessage): string {
  const hops = [
    ...String(req.headers["x-forwarded-for"] ?? "").split(","),
    req.socket.remoteAddress ?? "",
  ].map((hop) => hop.trim());
  return hops.findLast((hop) => !isTrustedProxy(settings, hop)) || (req.socket.remoteAddress ?? "");
}

export function isHttps({ url }: Settings, req: IncomingMessage): boolean {
  return (
    Boolean(url?.startsWith("https:")) ||
    req.headers["x-forwarded-proto"] === "https" ||
    "encrypted" in req.socket
  );
}

/**
 * False for a host name that someone else may have pointed at this server. Where no public URL is set, a proxy is
 * believed unless the browser came by plain HTTP, the only way that such a page could reach us.
 */
export function isOurHost(settings: Settings, req: IncomingMessage): boolean {
  const name = URL.parse(`http://${req.headers.host}`)?.hostname ?? "";
  const known = [
    URL.parse(settings.url ?? "")?.hostname,
    settings.host,
    hostname().toLowerCase(),
    `${hostname().toLowerCase()}.local`,
  ];
  if (isLoopback(name) || isIP(name.replace(/^\[|\]$/g, "")) || known.includes(name)) return true;
  if (settings.url) return req.headers.origin === new URL(settings.url).origin && isForwarded(req);
  return isForwarded(req) && !req.headers.origin?.startsWith("http:");
}
