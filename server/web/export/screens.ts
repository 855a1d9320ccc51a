import { NO_PERMISSIONS } from "../../accounts/policy.ts";
import { backlinks } from "../../catalog/pages.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import type { Layout } from "../../wiki/export/layout.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { lastChange } from "../../wiki/history/history.ts";
import { folderPage, homePage, listFolder } from "../../wiki/listing.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { emptyFrame, type Frame, type FrameOptions } from "../layout/frame.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { buildNavigation } from "../layout/navigation.ts";
import type { Link } from "../layout/parts.ts";
import { commitModel, NO_PAGER } from "../layout/parts.ts";
import { renderDocument } from "../layout/screen.ts";
import { renderSurrounding } from "../layout/surroundings.ts";
import type { PagesScreen } from "../pages/all-pages.ts";
import { PAGES_TEMPLATE } from "../pages/all-pages.ts";
import { FOLDER_TEMPLATE, plainFolder } from "../pages/folder-screen.ts";
import { frameOptionsFor, PAGE_TEMPLATE, type PageScreen, plainPage } from "../pages/page-screen.ts";
import { ExportUrls } from "./urls.ts";

const SEARCH_TEMPLATE = new Template<{ action: string; index: string; parts: number; home: string }>(
  "export/export-search",
);
const REDIRECT_TEMPLATE = new Template<Link>("export/export-redirect");

const READER = { may: NO_PERMISSIONS };
const MAX_BACKLINKS = 100;
/** A file server sends no policy, so each document carries it. Pagefind searches in WebAssembly. */
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; font-src 'self'; connect-src 'self'; img-src * data:; media-src *; form-action 'self'; base-uri 'none'";

/** The wiki's own screens, without all that needs a server, as they are written at one place of an export. */
export class ExportScreens {
  readonly view: WebView & { readonly urls: ExportUrls };

  constructor(wiki: Wiki, layout: Layout, place: string) {
    this.view = { wiki, snapshot: layout.snapshot, urls: new ExportUrls(layout, place) };
  }

  async page(file: PathEntry, screen?: PageScreen): Promise<string> {
    const page = screen ?? (await this.pageScreen(file));
    return renderDocument(
      PAGE_TEMPLATE,
      page,
      await this.frame(page.masthead.title, { at: file.path, ...frameOptionsFor(page) }),
    );
  }

  async folder(folder: PathEntry): Promise<string> {
    const { snapshot } = this.view;
    const file = folderPage(snapshot, folder.path);
    const { items } = listFolder(snapshot, folder, 0, Number.POSITIVE_INFINITY);
    const screen = plainFolder(this.view, folder, items, file && (await this.pageScreen(file)));
    const options = { at: folder.path && `${folder.path}/`, ...frameOptionsFor(screen.introduction) };
    return renderDocument(FOLDER_TEMPLATE, screen, await this.frame(screen.masthead.title, options));
  }

  async list(title: string, groups: PagesScreen["groups"], pager = NO_PAGER): Promise<string> {
    const masthead = { title, crumbs: folderCrumbs(this.view, "") };
    return renderDocument(
      PAGES_TEMPLATE,
      {
        masthead,
        groups,
        pager,
        newHref: null,
      },
      await this.frame(title, { width: "wide" }),
    );
  }

  async search(parts: number): Promise<string> {
    const { urls } = this.view;
    const screen = {
      action: urls.to("search"),
      index: urls.place("-/pagefind/"),
      parts,
      home: urls.home(),
    };
    return renderDocument(SEARCH_TEMPLATE, screen, await this.frame("Search"));
  }

  async redirect(to: string): Promise<string> {
    const link = { label: fileLabel(to), href: this.view.urls.file(to) };
    return renderDocument(REDIRECT_TEMPLATE, link, {
      ...(await this.frame(link.label)),
      redirect: link.href,
    });
  }

  async pageScreen(file: PathEntry): Promise<PageScreen> {
    const { wiki, snapshot, urls } = this.view;
    const change = await lastChange(wiki, snapshot, file.path);
    const linking = wiki.catalog.read("pages", (sql) => backlinks(sql, file.path, 0, MAX_BACKLINKS)) ?? [];
    return {
      ...(await plainPage(READER, this.view, file)),
      info: {
        change: change && { ...commitModel(urls, change.commit), href: "" },
        backlinks: linking.map(({ title, path }) => ({ label: title, href: urls.file(path) })),
        moreHref: null,
        provisional: false,
      },
    };
  }

  private async frame(
    title: string,
    { at = "", outline = [], width = "text" }: Omit<FrameOptions, "title"> = {},
  ): Promise<Frame> {
    const { view } = this;
    const { wiki, snapshot, urls } = view;
    const sidebar = await renderSurrounding(READER, view, parentFolder(at), "sidebar");
    return {
      ...emptyFrame(title, wiki.titleAt(snapshot), urls, "export.js"),
      lang: snapshot.settings.lang ?? "en",
      policy: POLICY,
      search: { action: urls.to("search"), titles: "" },
      menu: [
        { label: "Home", href: urls.home(), current: at === homePage(snapshot)?.path },
        { label: "All pages", href: urls.to("pages"), current: title === "All pages" && !at },
        { label: "Tags", href: urls.to("tags"), current: title === "Tags" && !at },
      ],
      themeForm: { action: urls.home(), back: "" },
      sidebar,
      tree: sidebar ? null : buildNavigation(view, at),
      outline,
      width,
    };
  }
}
