import type { Addresses } from "../../wiki/links/resolutions.ts";
import { ROUTES, type RouteName } from "./routes.ts";

export type Query = Readonly<Record<string, string | number | null | undefined>>;

/** The routes that show the wiki at one version, and so keep `?rev=`. */
const VERSIONED: readonly RouteName[] = [
  "page",
  "view",
  "raw",
  "folder",
  "tree",
  "pages",
  "history",
  "blame",
  "changes",
];
/** Paths that the short form can't reach: the application's own, and those of other wikis. */
const RESERVED = /^(-(\/|$)|~)/;
const NO_QUERY: Query = {};
/** Each route's path before its placeholder, the slash that an optional one brings, and the rest. */
const STARTS = Object.fromEntries(
  Object.entries(ROUTES).map(([name, { path }]) => [name, path.split(/\{(\/?)\{?\*\w+\}+|[*:]\w+/)]),
);

function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : encodeURIComponent(path.toWellFormed()).replaceAll("%2F", "/");
}

export function withoutQuery(url: string): string {
  const end = url.indexOf("?");
  return end < 0 ? url : url.slice(0, end);
}

/** Builds every link from the route table, under the server's base path. */
export class Urls implements Addresses {
  /** With `rev`, links to pages stay in that version. */
  constructor(
    readonly base: string,
    readonly rev: string | null = null,
    /** The server's base, where `base` is that of a wiki under it. */
    private readonly top = base,
  ) {}

  get key(): string {
    return `${this.base}?${this.rev ?? ""}`;
  }

  at(rev: string | null): Urls {
    return new Urls(this.base, rev, this.top);
  }

  /** `parameter` fills the route's one placeholder. Empty values are left out of the query. */
  to(name: RouteName, parameter = "", query = NO_QUERY): string {
    const [start = "", slash = "", end = ""] = STARTS[name] ?? [];
    const path =
      ("site" in ROUTES[name] ? this.top : this.base) +
      start +
      (parameter && slash + encodePath(parameter)) +
      end;
    if (query === NO_QUERY && !this.rev) return path;
    const values = this.rev && VERSIONED.includes(name) ? { rev: this.rev, ...query } : query;
    const pairs = Object.entries(values).filter(
      ([, value]) => value !== null && value !== undefined && value !== "",
    );
    const search = pairs.map(([key, value]) => `${key}=${encodePath(String(value))}`).join("&");
    return path + (search && `?${search}`);
  }

  home(): string {
    return this.to("page");
  }

  /** `url` if it is a path under this base, else the home page. A return address must not leave the site. */
  ownOrHome(url = ""): string {
    return !/\/(\.|%2e){2}|\\/i.test(url.split("?", 1)[0] ?? "") &&
      url.startsWith(`${this.top}/`) &&
      /^\/(?![/\\])[!-~]*$/.test(url)
      ? url
      : this.home();
  }

  /** A page or an attachment. */
  file(address: string, query?: Query): string {
    // Two leading slashes would name another host.
    const path = address.replace(/^\/+/, "");
    return this.to(RESERVED.test(path) ? "view" : "page", path, query);
  }

  tag(name: string): string {
    return this.to("search", "", { q: /\s/.test(name) ? `tag:"${name}"` : `tag:${name}` });
  }

  /** The top folder has a route of its own, because `/` is the home page. */
  folder(path: string, query?: Query): string {
    return path === "" ? this.to("folder", "", query) : this.file(`${path}/`, query);
  }
}
