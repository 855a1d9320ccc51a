import { createHash } from "node:crypto";
import { fold } from "../../catalog/terms.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { foldName, portableName } from "../../git/names.ts";
import { baseName, joinPath, parentFolder, splitPath } from "../../git/paths.ts";
import { isHidden, isPage, withoutPageExtension } from "../file-names.ts";
import { folderPage, homePage } from "../listing.ts";
import { type Snapshot, shortName } from "../snapshot.ts";

export const INDEX = "index.html";
/** A file server has no sandbox to send these in, so they would run as the site. */
const ACTIVE = /\.(x?html?|shtml|xht|xml|xslt?|php\d?|phtml)$/i;

/** Where each file and folder of a wiki goes in an export: under a name that is its own on every disk. */
export class Layout {
  readonly files: PathEntry[] = [];
  readonly folders: PathEntry[] = [];
  private readonly places = new Map<string, string>();
  private readonly taken = new Set(["-", INDEX]);

  constructor(readonly snapshot: Snapshot) {
    const root = snapshot.folder("") as PathEntry;
    this.folders.push(root);
    this.places.set("", "");
    for (const folder of this.folders) this.lay(folder);
  }

  /** For a path that the wiki lacks, where it would go. */
  placeOf(path: string): string {
    const fallback = (): string =>
      joinPath(this.placeOf(parentFolder(path)), portableName(baseName(path), 12) || "_");
    return this.places.get(path) ?? fallback();
  }

  /** The top folder's list has a name of its own where there is a home page. */
  listOf(folder: string): string {
    return folder === "" && homePage(this.snapshot) ? "-/folder.html" : joinPath(this.placeOf(folder), INDEX);
  }

  /** Takes the place that a page at a vacant address would have; null if something else has it. */
  claim(address: string): string | null {
    const place = `${this.placeOf(address)}.html`;
    const inFile = splitPath(address).some((_, depth, names) =>
      this.snapshot.file(names.slice(0, depth).join("/")),
    );
    if (inFile || address.startsWith("-/") || this.taken.has(foldName(place))) return null;
    this.taken.add(foldName(place));
    return place;
  }

  private lay(folder: PathEntry): void {
    const { snapshot } = this;
    const [tree, out] = [snapshot.objects.tree(folder.id), this.placeOf(folder.path)];
    const index = joinPath(out, INDEX);
    const front = folder.path === "" ? homePage(snapshot) : folderPage(snapshot, folder.path);
    this.taken.add(foldName(index));
    for (const { name, kind } of tree.entries()) {
      const path = joinPath(folder.path, name);
      const entry = kind === "symlink" || isHidden(name) ? null : snapshot.entry(path);
      if (!entry) continue;
      (kind === "folder" ? this.folders : this.files).push(entry);
      const page = kind === "file" && isPage(name);
      if (page && path === front?.path && withoutPageExtension(name) === "index") {
        this.places.set(path, index);
        continue;
      }
      const wanted = page
        ? `${shortName(tree, name)}.html`
        : kind === "file" && ACTIVE.test(name)
          ? `${name}.txt`
          : name;
      this.places.set(path, this.free(out, wanted));
    }
  }

  private free(folder: string, wanted: string): string {
    const [, stem = "", extension = ""] = /^(.+?)(\.\w{1,8})?$/s.exec(wanted) ?? [];
    for (let number = 1; ; number++) {
      const place = joinPath(
        folder,
        `${portableName(stem, 16) || "_"}${number > 1 ? `-${number}` : ""}${extension}`,
      );
      if (this.taken.has(foldName(place))) continue;
      this.taken.add(foldName(place));
      return place;
    }
  }
}

export function tagPlace(name: string): string {
  return `-/tag-${createHash("sha1").update(fold(name)).digest("hex").slice(0, 12)}.html`;
}
