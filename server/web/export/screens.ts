import { backlinks } from "../../catalog/pages.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { folderOf } from "../../git/paths.ts";
import { formatBytes } from "../../wiki/errors.ts";
import { labelOf } from "../../wiki/file-names.ts";
import { lastChange } from "../../wiki/history.ts";
import { folderPage, homePage, listFolder } from "../../wiki/listing.ts";
import { renderPage } from "../../wiki/rendering.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { PagesScreen } from "../controllers/pages.ts";
import { emptyFrame, type Frame, type FrameOptions } from "../models/frame.ts";
import { folderCrumbs } from "../models/masthead.ts";
import { hrefOf, navigationOf } from "../models/navigation.ts";
import { contentNotices, isDrawn, outlineOf, type PageScreen } from "../models/page.ts";
import { commitModel, type Pager } from "../models/parts.ts";
import { surroundingOf } from "../models/surroundings.ts";
import { renderDocument } from "../screens.ts";
import type { WebView } from "../visit.ts";
import { ExportUrls, type Layout } from "./layout.ts";

const READER = { canEdit: false };
const NO_PAGER: Pager = { previous: null, next: null };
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

  async page(file: PathEntry): Promise<string> {
    const screen = await this.pageScreen(file);
    const options = { at: file.path, outline: outlineOf(screen.content), drawn: isDrawn(screen) };
    return renderDocument("page", await this.frame(screen.masthead.title, options), screen);
  }

  async folder(folder: PathEntry): Promise<string> {
    const { view } = this;
    const { wiki, snapshot } = view;
    const file = folderPage(snapshot, folder.path);
    const introduction = file && (await this.pageScreen(file));
    const { items } = listFolder(snapshot, folder, 0, Number.POSITIVE_INFINITY);
    const links = items.map((item) => ({ ...item, href: hrefOf(view, item) }));
    const masthead = introduction?.masthead.heading
      ? introduction.masthead
      : { crumbs: folderCrumbs(view, folderOf(folder.path)), title: folder.name || wiki.titleAt(snapshot) };
    const options = {
      at: folder.path && `${folder.path}/`,
      outline: introduction ? outlineOf(introduction.content) : [],
    };
    return renderDocument("folder", await this.frame(masthead.title, options), {
      masthead,
      notices: introduction?.notices ?? [],
      introduction,
      entries: links.filter(({ kind }) => kind !== "attachment"),
      attachments: links
        .filter(({ kind }) => kind === "attachment")
        .map((link) => ({ ...link, size: formatBytes(wiki.objects.sizeOf(link.id)), actions: [] })),
      pager: NO_PAGER,
      uploadAction: null,
      range: null,
      firstPageHref: null,
    });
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
    const link = { label: labelOf(to), href: this.view.urls.file(to) };
    return renderDocument(
      "export-redirect",
      { ...(await this.frame(link.label)), redirect: link.href },
      link,
    );
  }

  private async pageScreen(file: PathEntry): Promise<PageScreen> {
    const { view } = this;
    const { wiki, snapshot, urls } = view;
    const folder = folderOf(file.path);
    const content = await renderPage(view, file, { use: "page", editUrl: null });
    const own = content.kind === "rendered" ? content : null;
    const change = await lastChange(wiki, snapshot, file.path);
    const linking = wiki.catalog.read("pages", (sql) => backlinks(sql, file.path, 0, MAX_BACKLINKS)) ?? [];
    return {
      masthead: {
        crumbs: folderCrumbs(view, folder),
        title: own?.title ?? labelOf(file.path),
        heading: own?.heading,
      },
      notices: contentNotices(view, file.path, content),
      content,
      tags: (own?.tags ?? []).map((label) => ({ label, href: urls.tag(label) })),
      colophon: {
        change: change && { ...commitModel(urls, change.commit), href: "" },
        backlinks: linking.map(({ title, path }) => ({ label: title, href: urls.file(path) })),
        moreHref: null,
        provisional: false,
      },
      header: await surroundingOf(READER, view, folder, "header"),
      footer: await surroundingOf(READER, view, folder, "footer"),
      ticking: null,
    };
  }

  private async frame(
    title: string,
    { at = "", outline = [], width = "text" }: FrameOptions = {},
  ): Promise<Frame> {
    const { view } = this;
    const { wiki, snapshot, urls } = view;
    const sidebar = await surroundingOf(READER, view, folderOf(at), "sidebar");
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
      tree: sidebar ? null : navigationOf(view, at),
      outline,
      width,
    };
  }
}
