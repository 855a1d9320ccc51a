import { allows } from "../../accounts/roles.ts";
import { CodedError } from "../../support/errors.ts";
import { isSiteAdmin } from "../http/middleware/identity.ts";
import type { Visit } from "../http/request.ts";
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
export function openSuggestionCount(visit: Visit): number | null {
  if (!allows(visit.role, "suggest")) return null;
  const all = visibleSuggestions(visit);
  return all.length > 0 ? all.filter(({ state }) => state === "open").length : null;
}

export function wikiMenu(visit: Visit, urls: Urls): MenuLink[] {
  const count = openSuggestionCount(visit);
  const now = [
    { label: "Tags", href: urls.to("tags") },
    { label: "Reports", href: urls.to("reports") },
    ...(visit.wiki.subdir ? [] : [{ label: "Clone with git", href: urls.to("clone") }]),
    ...(count === null ? [] : [{ label: "Suggestions", href: urls.to("suggestions"), count }]),
    ...(visit.role === "admin" ? [{ label: "Settings", href: urls.to("settings") }] : []),
  ];
  const links = [
    { label: "Home", href: urls.home() },
    { label: "All pages", href: urls.to("pages") },
    { label: "Recent changes", href: urls.to("changes") },
    // The rest know only the wiki as it is now.
    ...(urls.rev === null ? now : []),
  ];
  const [here = ""] = visit.req.originalUrl.split("?", 1);
  const leadsHere = (path = ""): boolean =>
    path === here || (!path.endsWith("/") && here.startsWith(`${path}/`));
  return links.map((link) => ({ ...link, current: leadsHere(link.href.split("?", 1)[0]) }));
}

/** The other wikis that this person may read. */
export function otherWikis(visit: Visit): Link[] {
  return visit.readable
    .filter((record) => record !== visit.record)
    .map((record) => {
      const href = visit.urlsOf(record).home();
      try {
        const wiki = visit.site.wikiOf(record);
        return { label: wiki.titleAt(wiki.tip()), href };
      } catch (error) {
        if (error instanceof CodedError) return { label: record.name, href };
        throw error;
      }
    });
}

export function accountMenu({ viewer, site, siteUrls: urls, req }: Visit): AccountMenu {
  const canSignIn =
    viewer.by === "anonymous" &&
    !site.isOpenLocally &&
    !site.hosted &&
    !req.originalUrl.startsWith(urls.to("signIn"));
  return {
    name: viewer.user || viewer.by === "local" ? viewer.author.name : null,
    links: [
      ...(viewer.user ? [{ label: "Your account", href: urls.to("account") }] : []),
      ...(isSiteAdmin(viewer) ? [{ label: "Admin", href: urls.to("admin") }] : []),
    ],
    signInHref: canSignIn && req.method === "GET" ? urls.to("signIn", "", { next: req.originalUrl }) : null,
    signOutAction: viewer.by === "session" ? urls.to("signOut") : null,
  };
}
