import { allows } from "../../accounts/roles.ts";
import { CodedError } from "../../support/errors.ts";
import { isSiteAdmin } from "../http/credentials.ts";
import type { WebRequest } from "../http/request.ts";
import type { Urls } from "../http/urls.ts";
import { visibleSuggestions } from "../suggestions/suggesting.ts";
import type { Link } from "./parts.ts";

export interface MenuLink extends Link {
  readonly current: boolean;
  readonly count?: number;
}

export interface AccountMenu {
  /** Null for someone who has not signed in. */
  readonly name: string | null;
  readonly links: readonly Link[];
  readonly signInHref: string | null;
  readonly signOutAction: string | null;
}

/** Null where the menu has no entry for suggestions: for a reader, and for a writer of a wiki that never had one. */
export function openSuggestionCount(request: WebRequest): number | null {
  if (!allows(request.role, "suggest")) return null;
  const all = visibleSuggestions(request);
  return all.length > 0 ? all.filter(({ state }) => state === "open").length : null;
}

export function wikiMenu(request: WebRequest, urls: Urls): MenuLink[] {
  const count = openSuggestionCount(request);
  const now = [
    { label: "Tags", href: urls.to("tags") },
    { label: "Reports", href: urls.to("reports") },
    ...(request.wiki.subdir ? [] : [{ label: "Clone with git", href: urls.to("clone") }]),
    ...(count === null ? [] : [{ label: "Suggestions", href: urls.to("suggestions"), count }]),
    ...(request.role === "admin" ? [{ label: "Settings", href: urls.to("settings") }] : []),
  ];
  const links = [
    { label: "Home", href: urls.home() },
    { label: "All pages", href: urls.to("pages") },
    { label: "Recent changes", href: urls.to("changes") },
    // The rest know only the wiki as it is now.
    ...(urls.rev === null ? now : []),
  ];
  const [here = ""] = request.req.originalUrl.split("?", 1);
  const leadsHere = (path = ""): boolean =>
    path === here || (!path.endsWith("/") && here.startsWith(`${path}/`));
  return links.map((link) => ({ ...link, current: leadsHere(link.href.split("?", 1)[0]) }));
}

/** The other wikis that this person may read. */
export function otherWikis(request: WebRequest): Link[] {
  return request.readable
    .filter((record) => record !== request.record)
    .map((record) => {
      const href = request.urlsFor(record).home();
      try {
        const wiki = request.site.getWiki(record);
        return { label: wiki.titleAt(wiki.tip()), href };
      } catch (error) {
        if (error instanceof CodedError) return { label: record.name, href };
        throw error;
      }
    });
}

export function accountMenu({ actor, site, siteUrls: urls, req }: WebRequest): AccountMenu {
  const canSignIn =
    actor.by === "anonymous" &&
    !site.isOpenLocally &&
    !site.hosted &&
    !req.originalUrl.startsWith(urls.to("signIn"));
  return {
    name: actor.user || actor.by === "local" ? actor.author.name : null,
    links: [
      ...(actor.user ? [{ label: "Your account", href: urls.to("account") }] : []),
      ...(isSiteAdmin(actor) ? [{ label: "Admin", href: urls.to("admin") }] : []),
    ],
    signInHref: canSignIn && req.method === "GET" ? urls.to("signIn", "", { next: req.originalUrl }) : null,
    signOutAction: actor.by === "session" ? urls.to("signOut") : null,
  };
}
