import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { formerPaths } from "../../catalog/history.ts";
import { findPageText, pagesTagged } from "../../catalog/pages.ts";
import { tagCounts } from "../../catalog/reports.ts";
import { MissingLfsObject } from "../../git/lfs/follow.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { type Watching, warnOfMissingFiles } from "../../site/copy.ts";
import type { Sql } from "../../support/sqlite.ts";
import { WikiError } from "../../wiki/errors.ts";
import { INDEX, Layout, tagPlace } from "../../wiki/export/layout.ts";
import { isPage, withoutPageExtension } from "../../wiki/file-names.ts";
import { movedTo } from "../../wiki/history/follow-moves.ts";
import { openFile } from "../../wiki/lfs/open-file.ts";
import { readConventions } from "../../wiki/links/conventions.ts";
import { Finder } from "../../wiki/links/finder.ts";
import { allPages, homePage } from "../../wiki/listing.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { assetFile, assetNames } from "../http/assets.ts";
import { buildPager, plural } from "../layout/parts.ts";
import { pageGroups } from "../pages/page-groups.ts";
import type { Destination } from "./destination.ts";
import { ExportScreens } from "./screens.ts";
import { type Searchable, writeSearchIndex } from "./search-index.ts";

const PER_LIST = 2000;

/** Writes a wiki, which must be pinned to one commit, as a site that any file server can serve. */
export class Export {
  private readonly layout: Layout;

  constructor(
    private readonly wiki: Wiki,
    private readonly out: Destination,
    private readonly watching: Watching,
  ) {
    this.layout = new Layout(wiki.tip());
  }

  /** Answers the number of pages. */
  async run(): Promise<number> {
    const { wiki, layout, out, watching } = this;
    const { snapshot } = layout;
    wiki.catalog.on("progress", ({ part, done, total }) =>
      watching.onProgress?.(`Indexing the ${part}: ${done} of ${total}`),
    );
    const interrupted = new Promise((resolve) => watching.signal?.addEventListener("abort", resolve));
    await Promise.race([wiki.catalog.ready("history", Number.POSITIVE_INFINITY), interrupted]);
    this.tell("Writing");

    await this.writeFiles();
    for (const folder of layout.folders)
      await this.write(layout.listOf(folder.path), (screens) => screens.folder(folder));
    const home = homePage(snapshot);
    if (home) await this.write(INDEX, (screens) => screens.page(home));
    await this.writeLists();
    await this.writeRedirects();
    for (const name of assetNames())
      await out.write(`-/assets/${name}`, await readFile(assetFile(name) ?? ""));
    // GitHub Pages would otherwise leave out the names that start with an underscore.
    await out.write(".nojekyll", "");
    const parts = await writeSearchIndex(
      join(out.draft, "-", "pagefind"),
      snapshot.settings.lang ?? "en",
      this.searchable(),
    );
    await this.write("-/search.html", (screens) => screens.search(parts));
    this.tell("Finishing");
    await out.publish();
    return layout.files.filter(({ path }) => isPage(path)).length;
  }

  private async writeFiles(): Promise<void> {
    const { files } = this.layout;
    const missing: string[] = [];
    for (const [done, file] of files.entries()) {
      this.tell(`Writing: ${done.toLocaleString("en")} of ${plural(files.length, "file")}`);
      try {
        await this.writeFile(file);
      } catch (error) {
        if (!(error instanceof MissingLfsObject)) throw error;
        missing.push(file.path);
      }
    }
    warnOfMissingFiles(this.watching, missing);
  }

  private async writeFile(file: PathEntry): Promise<void> {
    const { wiki, layout, out } = this;
    const place = layout.placeOf(file.path);
    if (!isPage(file.path)) return out.write(place, openFile(wiki, file).stream());
    const screens = new ExportScreens(wiki, layout, place);
    const page = await screens.pageScreen(file);
    await out.write(place, await screens.page(file, page));
    // A page that can't be shown offers itself as a download.
    if (page.content.kind === "download" && !layout.snapshot.entry(`${place}.txt`))
      await out.write(`${place}.txt`, openFile(wiki, file).stream());
  }

  private async writeLists(): Promise<void> {
    const pages = [...allPages(this.layout.snapshot)];
    const placeOf = (number: number | null): string =>
      `-/pages${number && number > 1 ? `-${number}` : ""}.html`;
    for (let number = 1; number === 1 || (number - 1) * PER_LIST < pages.length; number++) {
      await this.write(placeOf(number), (screens) => {
        const { urls } = screens.view;
        const part = pages.slice((number - 1) * PER_LIST, number * PER_LIST);
        return screens.list(
          "All pages",
          pageGroups(urls, part),
          buildPager(number, number * PER_LIST < pages.length, (other) => urls.place(placeOf(other))),
        );
      });
    }
    const tags = this.ask((sql) => tagCounts(sql, 0, -1));
    await this.write("-/tags.html", (screens) => {
      const links = tags.map(({ tag, pages: count }) => ({
        label: `${tag} (${count})`,
        href: screens.view.urls.tag(tag),
      }));
      return screens.list("Tags", links.length > 0 ? [{ folder: null, pages: links }] : []);
    });
    for (const { tag } of tags) {
      await this.write(tagPlace(tag), (screens) => {
        const links = this.ask((sql) => pagesTagged(sql, tag)).map(({ title, path }) => ({
          label: title,
          href: screens.view.urls.file(path),
        }));
        return screens.list(`Tagged ${tag}`, [{ folder: null, pages: links }]);
      });
    }
  }

  /** The old address of each page that was moved, here or by gollum. */
  private async writeRedirects(): Promise<void> {
    const { wiki, layout } = this;
    const { snapshot } = layout;
    const finder = new Finder(wiki.names, snapshot);
    for (const path of [
      ...this.ask(formerPaths).filter(isPage),
      ...readConventions(snapshot).redirects.keys(),
    ]) {
      this.tell("Writing redirects");
      const address = withoutPageExtension(path);
      const to = snapshot.locate(address)
        ? null
        : ((await movedTo(wiki, snapshot, path)) ?? (await finder.redirected(address)));
      const place = to?.kind === "file" ? layout.claim(address) : null;
      if (to && place) await this.write(place, (screens) => screens.redirect(to.path));
    }
  }

  private *searchable(): Generator<Searchable> {
    for (const [done, { path }] of this.layout.files.entries()) {
      this.tell(
        `Indexing for search: ${done.toLocaleString("en")} of ${plural(this.layout.files.length, "file")}`,
      );
      const page = isPage(path) ? this.ask((sql) => findPageText(sql, path)) : undefined;
      if (page) yield { place: this.layout.placeOf(path), ...page };
    }
  }

  private async write(place: string, draw: (screens: ExportScreens) => Promise<string>): Promise<void> {
    await this.out.write(place, await draw(new ExportScreens(this.wiki, this.layout, place)));
  }

  private ask<T>(query: (sql: Sql) => T): T {
    const answer = this.wiki.catalog.read("history", query);
    if (answer === null)
      throw (
        this.wiki.catalog.failure ??
        new WikiError(
          "NOT_READY",
          "The wiki could not be indexed. Check that the temporary folder has room, and export again.",
        )
      );
    return answer;
  }

  private tell(progress: string): void {
    this.watching.signal?.throwIfAborted();
    this.watching.onProgress?.(progress);
  }
}
