// What can be told about where a request comes from.
import type { IncomingMessage } from "node:http";
import { BlockList, isIP } from "node:net";
import { hostname } from "node:os";
import type { Settings } from "../../../site/settings.ts";

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/;
const LOOPBACK_HOST = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const FORWARDING_HEADER =
  /^(forwarded|via|x-forwarded(-.*)?|x-real-ip|(cf-connecting|true-client|x-client)-ip)$/;

const trustedProxies = new WeakMap<Settings, BlockList>();

export function isLoopback(host: string): boolean {
  return LOOPBACK_ADDRESS.test(host) || LOOPBACK_HOST.test(host);
}

/** True only for the person at this machine. Two other kinds of client also connect from loopback, and are told apart. */
export function isLocal(req: IncomingMessage): boolean {
  if (!LOOPBACK_ADDRESS.test(req.socket.remoteAddress ?? "")) return false;
  // A web page that has pointed its own host name at this machine sends that name.
  if (!LOOPBACK_HOST.test(req.headers.host ?? "")) return false;
  // A proxy sends forwarding headers. nginx can be set up not to, but then it speaks HTTP/1.0, which no browser does.
  return !isForwarded(req) && req.httpVersion !== "1.0";
}

export function isTrustedProxy(settings: Settings, address = ""): boolean {
  if (settings.trustedProxy.length === 0 || !isIP(address)) return false;
  let list = trustedProxies.get(settings);
  if (!list) {
    list = parseRanges(settings.trustedProxy);
    trustedProxies.set(settings, list);
  }
  return list.check(address, addressFamily(address));
}

/** Returns the nearest address that is not one of our proxies. The client may have made up any that stand before it. */
export function clientAddress(settings: Settings, req: IncomingMessage): string {
  const peer = req.socket.remoteAddress ?? "";
  const forwardedFor = String(req.headers["x-forwarded-for"] ?? "").split(",");
  const hops = [...forwardedFor, peer].map((hop) => hop.trim());
  return hops.findLast((hop) => !isTrustedProxy(settings, hop)) || peer;
}

export function isHttps({ url }: Settings, req: IncomingMessage): boolean {
  if (url?.startsWith("https:")) return true;
  return req.headers["x-forwarded-proto"] === "https" || "encrypted" in req.socket;
}

/** False for a host name that someone else may have pointed at this server. */
export function isOurHost(settings: Settings, req: IncomingMessage): boolean {
  const { host, origin } = req.headers;
  const name = URL.parse(`http://${host}`)?.hostname ?? "";
  const isAddress = isIP(name.replace(/^\[|\]$/g, "")) !== 0;
  if (isAddress || isLoopback(name) || ownHostNames(settings).includes(name)) return true;
  if (!isForwarded(req)) return false;
  if (settings.url) return origin === new URL(settings.url).origin;
  // Without a public URL, a proxy is believed unless the browser came by plain HTTP. A page under someone else's host
  // name can reach us in no other way, because we have no certificate for that name.
  return !origin?.startsWith("http:");
}

function ownHostNames({ url = "", host }: Settings): (string | undefined)[] {
  const machine = hostname().toLowerCase();
  return [URL.parse(url)?.hostname, host, machine, `${machine}.local`];
}

function isForwarded(req: IncomingMessage): boolean {
  return Object.keys(req.headers).some((name) => FORWARDING_HEADER.test(name));
}

/** Each range is an address, such as "10.0.0.7", or a subnet, such as "10.0.0.0/8". */
function parseRanges(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [address = "", bits] = range.split("/");
    const family = addressFamily(address);
    const allBits = family === "ipv4" ? 32 : 128;
    list.addSubnet(address, Number(bits ?? allBits), family);
  }
  return list;
}

function addressFamily(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 4 ? "ipv4" : "ipv6";
}
