import { allows } from "../../accounts/roles.ts";
import { folderOf } from "../../git/paths.ts";
import type { Heading } from "../../markdown/types.ts";
import { CodedError } from "../../support/errors.ts";
import { homePage } from "../../wiki/listing.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { assetName } from "../http/assets.ts";
import type { Visit, WebView } from "../http/request.ts";
import type { Urls } from "../http/urls.ts";
import { alertsOf } from "./alerts.ts";
import { type AccountMenu, accountMenu, type MenuLink, otherWikis, wikiMenu } from "./menus.ts";
import { navigationOf, type TreeModel } from "./navigation.ts";
import { type Link, type Moment, momentOf, type Notice } from "./parts.ts";
import { type Surrounding, surroundingOf } from "./surroundings.ts";

export const THEME_COOKIE = "barewiki-theme";
export type Theme = "light" | "dark" | "system";

/** What the layout draws around every screen. */
export interface Frame {
  readonly title: string;
  readonly wikiTitle: string;
  readonly lang: string;
  readonly icon: string;
  readonly styles: readonly string[];
  readonly scripts: readonly string[];
  /** Fetched by a script, once there is math to draw. */
  readonly mathStyles: string;
  readonly inlineStyles: boolean;
  readonly homeHref: string;
  readonly search: { readonly action: string; readonly titles: string } | null;
  readonly feedHref: string | null;
  readonly newHref: string | null;
  /** Null for someone who may not read the wiki. */
  readonly menu: readonly MenuLink[] | null;
  readonly otherWikis: readonly Link[];
  readonly account: AccountMenu;
  /** The wiki's own sidebar, else the tree of its folders. */
  readonly sidebar: Surrounding | null;
  readonly tree: TreeModel | null;
  readonly outline: readonly Heading[];
  /** Set while an old version is shown. */
  readonly banner: { readonly when: Moment; readonly short: string; readonly currentHref: string } | null;
  readonly alerts: readonly Notice[];
  readonly readOnlyReason: string | null;
  readonly theme: Theme;
  /** Null on the answer to a form, which can't be returned to. */
  readonly themeForm: { readonly action: string; readonly back: string } | null;
  readonly width: "text" | "wide" | "full";
  /** For an export, which has no server to send these as headers. */
  readonly policy?: string;
  readonly redirect?: string;
}

export interface FrameOptions {
  /** The file or folder that the screen is about. A folder's path ends in a slash. */
  readonly at?: string;
  readonly outline?: readonly Heading[];
  readonly width?: Frame["width"];
  /** True if the screen holds math or a diagram. */
  readonly drawn?: boolean;
  readonly withEditor?: boolean;
}

export function themeOf(visit: Visit): Theme {
  const theme = visit.cookie(THEME_COOKIE);
  return theme === "light" || theme === "dark" ? theme : "system";
}

function readableTip(visit: Visit): Snapshot | null {
  try {
    return allows(visit.role, "read") ? visit.wiki.tip() : null;
  } catch (error) {
    if (error instanceof CodedError || (error instanceof Error && "errno" in error)) return null;
    throw error;
  }
}

/** The title and the styles, and nothing else. */
export function emptyFrame(title: string, wikiTitle: string, urls: Urls, script: string): Frame {
  const asset = (entry: string): string => urls.to("asset", assetName(entry));
  return {
    title: title === wikiTitle ? title : `${title} · ${wikiTitle}`,
    wikiTitle,
    lang: "en",
    icon: asset("icon.svg"),
    styles: [asset("app.css")],
    scripts: [asset(script)],
    mathStyles: asset("math.css"),
    inlineStyles: false,
    homeHref: urls.home(),
    search: null,
    feedHref: null,
    newHref: null,
    menu: null,
    otherWikis: [],
    account: { name: null, links: [], signInHref: null, signOutAction: null },
    sidebar: null,
    tree: null,
    outline: [],
    banner: null,
    alerts: [],
    readOnlyReason: null,
    theme: "system",
    themeForm: null,
    width: "text",
  };
}

/** A frame that says nothing about a wiki that the person may not read, and stands even if the wiki is broken. */
export function bareFrame(
  visit: Visit,
  title: string,
  snapshot = readableTip(visit),
  urls = visit.urls,
): Frame {
  const { req } = visit;
  return {
    ...emptyFrame(title, snapshot ? visit.wiki.titleAt(snapshot) : "Barewiki", urls, "app.js"),
    lang: snapshot?.settings.lang ?? "en",
    search: snapshot && { action: urls.to("search"), titles: urls.to("titles") },
    feedHref: snapshot && urls.to("changesFeed"),
    newHref: snapshot && visit.canEdit ? urls.to("new") : null,
    menu: snapshot && wikiMenu(visit, urls),
    otherWikis: otherWikis(visit),
    account: accountMenu(visit),
    readOnlyReason: snapshot && allows(visit.role, "suggest") ? visit.wiki.readOnlyReason : null,
    theme: themeOf(visit),
    themeForm: req.method === "POST" ? null : { action: urls.to("theme"), back: req.originalUrl },
  };
}

export async function frameOf(
  visit: Visit,
  view: WebView,
  title: string,
  options: FrameOptions = {},
): Promise<Frame> {
  const { at = "", outline = [], width = "text", drawn = false, withEditor = false } = options;
  const sidebar = await surroundingOf(visit, view, folderOf(at), "sidebar");
  const { snapshot, urls } = view;
  const frame = bareFrame(visit, title, snapshot, urls);
  const old = urls.rev === null ? null : snapshot.commit;
  const here = visit.req.originalUrl.split("?", 1)[0] ?? "";
  return {
    ...frame,
    newHref: frame.newHref && urls.to("new", "", { folder: folderOf(at) }),
    menu:
      frame.menu?.map((link) =>
        link.href === frame.homeHref && at === homePage(snapshot)?.path ? { ...link, current: true } : link,
      ) ?? null,
    scripts: withEditor ? [...frame.scripts, urls.to("asset", assetName("editor.js"))] : frame.scripts,
    inlineStyles: drawn || withEditor || Boolean(sidebar?.drawn),
    sidebar,
    alerts: await alertsOf(visit),
    tree: sidebar ? null : navigationOf(view, at),
    outline,
    banner: old && {
      when: momentOf(old.committer.date),
      short: old.id.slice(0, 7),
      currentHref: urls.at(null).ownOrHome(here),
    },
    width,
  };
}
