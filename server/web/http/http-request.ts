import type { Request, Response } from "express";
import type { Site } from "../../site/site.ts";
import { readCookie } from "./cookies.ts";
import { RequestError } from "./errors.ts";
import { isHttps } from "./middleware/network.ts";
import { type RoutingState, routingState } from "./routing-state.ts";

/** Of a name that is given twice, as in `?q=a&q=b`, the last value counts. */
function lastValue(value: unknown): string | undefined {
  const last: unknown = Array.isArray(value) ? value.at(-1) : value;
  return typeof last === "string" ? last : undefined;
}

/** One HTTP request and its response. It knows nothing of people or wikis. */
export class HttpRequest {
  readonly routing: RoutingState;
  /** Express parses the query again each time that it is asked. */
  private readonly parsedQuery: Request["query"];

  constructor(
    readonly site: Site,
    readonly req: Request,
    readonly res: Response,
  ) {
    this.routing = routingState(res);
    this.parsedQuery = req.url.includes("?") ? req.query : {};
  }

  /** The route's `*path`, decoded. A folder's ends in a slash. */
  get path(): string {
    const { path = [] } = this.req.params;
    return typeof path === "string" ? path : path.join("/");
  }

  /** A placeholder of the route, such as `:id`. */
  param(name: string): string {
    return lastValue(this.req.params[name]) ?? "";
  }

  query(name: string): string | undefined {
    return lastValue(this.parsedQuery[name]);
  }

  /** The fields of a posted form. */
  get form(): Readonly<Record<string, unknown>> {
    return this.req.body ?? {};
  }

  field(name: string): string | undefined {
    return lastValue(this.form[name]);
  }

  /** Returns a field of the form, or else of the query. Throws BAD_REQUEST if neither has it. */
  required(name: string): string {
    const value = this.field(name) ?? this.query(name);
    if (value !== undefined) return value;
    throw new RequestError("BAD_REQUEST", `The request has no field “${name}”. Send it again with one.`);
  }

  /** `?page=`, counted from 1. */
  get pageNumber(): number {
    const text = this.query("page") ?? "1";
    if (/^[1-9]\d{0,6}$/.test(text)) return Number(text);
    throw new RequestError("BAD_REQUEST", "“page” should be a number from 1 up.");
  }

  /** What an absolute URL starts with, such as "https://wiki.example.org". */
  get origin(): string {
    const { headers, protocol } = this.req;
    const scheme = headers["x-forwarded-proto"] === "https" ? "https" : protocol;
    const url = this.site.settings.url ?? `${scheme}://${headers.host}`;
    return URL.parse(url)?.origin ?? "";
  }

  /** True for GET and HEAD, which change nothing. */
  get onlyReads(): boolean {
    return this.req.method === "GET" || this.req.method === "HEAD";
  }

  /** True for a script that asks for JSON in place of a screen. */
  get wantsJson(): boolean {
    return this.req.headers.accept?.startsWith("application/json") ?? false;
  }

  /** Aborts when the client stops waiting, or at once if it already has. */
  get signal(): AbortSignal {
    const controller = new AbortController();
    if (this.req.socket.destroyed) controller.abort();
    else this.res.once("close", () => controller.abort());
    return controller.signal;
  }

  cookie(name: string): string | undefined {
    return readCookie(this.req, name);
  }

  /** Sets a cookie for the whole site. A lifetime of 0 removes it. */
  setCookie(name: string, value: string, lifetimeMs: number, { httpOnly = true } = {}): void {
    this.res.cookie(name, value, {
      path: this.routing.base || "/",
      maxAge: lifetimeMs,
      httpOnly,
      sameSite: "lax",
      secure: isHttps(this.site.settings, this.req),
    });
  }

  forbidCaching(): Response {
    return this.res.setHeader("Cache-Control", "no-store");
  }

  redirect(url: string, status = 303): void {
    this.res.status(status).setHeader("Location", url).end();
  }
}
