import { backlinks } from "../../catalog/pages.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { lastChange } from "../../wiki/history/history.ts";
import { folderPage, homePage, listFolder } from "../../wiki/listing.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { WebView } from "../http/request.ts";
import { renderDocument } from "../http/templates.ts";
import { emptyFrame, type Frame, type FrameOptions } from "../layout/frame.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { buildNavigation } from "../layout/navigation.ts";
import { commitModel, NO_PAGER } from "../layout/parts.ts";
import { renderSurrounding } from "../layout/surroundings.ts";
import type { PagesScreen } from "../pages/all-pages.ts";
import { plainFolder } from "../pages/folder-screen.ts";
import { framing, type PageScreen, plainPage } from "../pages/page-screen.ts";
import { ExportUrls, type Layout } from "./layout.ts";

const READER = { canEdit: false };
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
      "page",
      await this.frame(page.masthead.title, { at: file.path, ...framing(page) }),
      page,
    );
  }

  async folder(folder: PathEntry): Promise<string> {
    const { snapshot } = this.view;
    const file = folderPage(snapshot, folder.path);
    const { items } = listFolder(snapshot, folder, 0, Number.POSITIVE_INFINITY);
    const screen = plainFolder(this.view, folder, items, file && (await this.pageScreen(file)));
    const options = { at: folder.path && `${folder.path}/`, ...framing(screen.introduction) };
    return renderDocument("folder", await this.frame(screen.masthead.title, options), screen);
  }

  async list(title: string, groups: PagesScreen["groups"], pager = NO_PAGER): Promise<string> {
    const masthead = { title, crumbs: folderCrumbs(this.view, "") };
    return renderDocument("pages", await this.frame(title, { width: "wide" }), {
      masthead,
      groups,
      pager,
      newHref: null,
    });
  }

  async search(parts: number): Promise<string> {
    const { urls } = this.view;
    const screen = {
      action: urls.to("search"),
      index: urls.place("-/pagefind/"),
      parts,
      home: urls.home(),
    };
    return renderDocument("export-search", await this.frame("Search"), screen);
  }

  async redirect(to: string): Promise<string> {
    const link = { label: fileLabel(to), href: this.view.urls.file(to) };
    return renderDocument(
      "export-redirect",
      { ...(await this.frame(link.label)), redirect: link.href },
      link,
    );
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
    { at = "", outline = [], width = "text" }: FrameOptions = {},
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
