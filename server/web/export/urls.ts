import { parentFolder, splitPath } from "../../git/paths.ts";
import { type ExportLayout, INDEX_FILE, tagListPath } from "../../wiki/export/layout.ts";
import type { RouteName } from "../http/routes.ts";
import { Urls } from "../http/urls.ts";

/** Returns "../.." for "a/b/c.html", and "." for a file at the top. */
function pathToTop(outputPath: string): string {
  const folders = splitPath(parentFolder(outputPath));
  return folders.map(() => "..").join("/") || ".";
}

/** The links in one file of an export. They are relative, so the site works under any path. */
export class ExportUrls extends Urls {
  constructor(
    private readonly layout: ExportLayout,
    outputPath: string,
  ) {
    super(pathToTop(outputPath));
  }

  override get key(): string {
    return `export ${this.base}`;
  }

  /** Returns the URL of another file of the export. */
  output(outputPath: string): string {
    return super.to("page", outputPath);
  }

  override to(name: RouteName, parameter = ""): string {
    if (name === "asset") return super.to(name, parameter);
    if (name === "raw") return this.output(`${this.layout.outputPath(parameter)}.txt`);
    if (name === "tree") return this.folder(parameter);
    return this.output(`-/${name}.html`);
  }

  override home(): string {
    return this.output(INDEX_FILE);
  }

  override file(address: string): string {
    const { layout } = this;
    const file = layout.snapshot.locate(address);
    return this.output(file ? layout.outputPath(file.path) : `${layout.outputPath(address)}.html`);
  }

  override folder(path: string): string {
    const { layout } = this;
    const realPath = layout.snapshot.folder(path)?.path ?? path;
    return this.output(layout.listingPath(realPath));
  }

  override tag(name: string): string {
    return this.output(tagListPath(name));
  }
}
