import { parentFolder, splitPath } from "../../git/paths.ts";
import { INDEX, type Layout, tagPlace } from "../../wiki/export/layout.ts";
import type { RouteName } from "../http/routes.ts";
import { Urls } from "../http/urls.ts";

/** Links from one file of an export. They are relative, so the site works under any path. */
export class ExportUrls extends Urls {
  constructor(
    private readonly layout: Layout,
    from: string,
  ) {
    super(splitPath(parentFolder(from)).fill("..").join("/") || ".");
  }

  override get key(): string {
    return `export ${this.base}`;
  }

  place(place: string): string {
    return super.to("page", place);
  }

  override to(name: RouteName, parameter = ""): string {
    if (name === "asset") return super.to(name, parameter);
    if (name === "raw") return this.place(`${this.layout.placeOf(parameter)}.txt`);
    return name === "tree" ? this.folder(parameter) : this.place(`-/${name}.html`);
  }

  override home(): string {
    return this.place(INDEX);
  }

  override file(address: string): string {
    const { layout } = this;
    const file = layout.snapshot.locate(address);
    return this.place(file ? layout.placeOf(file.path) : `${layout.placeOf(address)}.html`);
  }

  override folder(path: string): string {
    return this.place(this.layout.listOf(this.layout.snapshot.folder(path)?.path ?? path));
  }

  override tag(name: string): string {
    return this.place(tagPlace(name));
  }
}
