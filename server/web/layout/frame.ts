import { allows } from "../../accounts/roles.ts";
import { parentFolder } from "../../git/paths.ts";
import type { Heading } from "../../markdown/types.ts";
import { CodedError } from "../../support/errors.ts";
import { homePage } from "../../wiki/listing.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { assetName } from "../http/assets.ts";
import type { WebRequest, WebView } from "../http/request.ts";
import type { Urls } from "../http/urls.ts";
import { findAlerts } from "./alerts.ts";
import { type AccountMenu, accountMenu, type MenuLink, otherWikis, wikiMenu } from "./menus.ts";
import { buildNavigation, type TreeModel } from "./navigation.ts";
import { type DateModel, dateModel, type Link, type Notice } from "./parts.ts";
import { renderSurrounding, type Surrounding } from "./surroundings.ts";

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
  readonly banner: { readonly when: DateModel; readonly short: string; readonly currentHref: string } | null;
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

export function readTheme(request: WebRequest): Theme {
  const theme = request.cookie(THEME_COOKIE);
  return theme === "light" || theme === "dark" ? theme : "system";
}

function readableTip(request: WebRequest): Snapshot | null {
  try {
    return allows(request.role, "read") ? request.wiki.tip() : null;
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
  request: WebRequest,
  title: string,
  snapshot = readableTip(request),
  urls = request.urls,
): Frame {
  const { req } = request;
  return {
    ...emptyFrame(title, snapshot ? request.wiki.titleAt(snapshot) : "Barewiki", urls, "app.js"),
    lang: snapshot?.settings.lang ?? "en",
    search: snapshot && { action: urls.to("search"), titles: urls.to("titles") },
    feedHref: snapshot && urls.to("changesFeed"),
    newHref: snapshot && request.canEdit ? urls.to("new") : null,
    menu: snapshot && wikiMenu(request, urls),
    otherWikis: otherWikis(request),
    account: accountMenu(request),
    readOnlyReason: snapshot && allows(request.role, "suggest") ? request.wiki.readOnlyReason : null,
    theme: readTheme(request),
    themeForm: req.method === "POST" ? null : { action: urls.to("theme"), back: req.originalUrl },
  };
}

export async function buildFrame(
  request: WebRequest,
  view: WebView,
  title: string,
  options: FrameOptions = {},
): Promise<Frame> {
  const { at = "", outline = [], width = "text", drawn = false, withEditor = false } = options;
  const sidebar = await renderSurrounding(request, view, parentFolder(at), "sidebar");
  const { snapshot, urls } = view;
  const frame = bareFrame(request, title, snapshot, urls);
  const old = urls.rev === null ? null : snapshot.commit;
  const here = request.req.originalUrl.split("?", 1)[0] ?? "";
  return {
    ...frame,
    newHref: frame.newHref && urls.to("new", "", { folder: parentFolder(at) }),
    menu:
      frame.menu?.map((link) =>
        link.href === frame.homeHref && at === homePage(snapshot)?.path ? { ...link, current: true } : link,
      ) ?? null,
    scripts: withEditor ? [...frame.scripts, urls.to("asset", assetName("editor.js"))] : frame.scripts,
    inlineStyles: drawn || withEditor || Boolean(sidebar?.drawn),
    sidebar,
    alerts: await findAlerts(request),
    tree: sidebar ? null : buildNavigation(view, at),
    outline,
    banner: old && {
      when: dateModel(old.committer.date),
      short: old.id.slice(0, 7),
      currentHref: urls.at(null).ownOrHome(here),
    },
    width,
  };
}
