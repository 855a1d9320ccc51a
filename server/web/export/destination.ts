import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { readdir, writeFile } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import { type Content, listFolder, readText } from "../../git/files.ts";
import { parentFolder } from "../../git/paths.ts";
import { CodedError, hasCode } from "../../support/errors.ts";

/** Lists the files that an export wrote. It marks the folder as ours, and tells them from those added since. */
const MARKER = ".barewiki-export";
const DRAFT = ".barewiki-draft";

/** The folder of an export. All is written beside the last export first, and only files of that are replaced. */
export class Destination {
  readonly draft: string;
  private readonly out: string;
  private readonly earlier: Set<string>;
  private readonly isNew: boolean;
  private readonly made = new Set<string>();

  constructor(folder: string) {
    this.out = resolve(folder);
    this.draft = join(this.out, DRAFT);
    this.isNew = !existsSync(this.out);
    if (!this.isNew && !statSync(this.out).isDirectory())
      throw new CodedError("NAME_TAKEN", `${this.out} is a file. Name a new or empty folder with --out.`);
    const marker = readText(join(this.out, MARKER));
    if (marker === null && listFolder(this.out).some((name) => name !== DRAFT))
      throw new CodedError(
        "NAME_TAKEN",
        `${this.out} holds files that no export wrote. Name a new or empty folder with --out.`,
      );
    const inside = (path: string): boolean => resolve(this.out, path).startsWith(this.out + sep);
    this.earlier = new Set(marker?.split("\n").filter(inside));
    rmSync(this.draft, { recursive: true, force: true });
    mkdirSync(this.draft, { recursive: true });
  }

  async write(place: string, content: Content): Promise<void> {
    const file = this.roomFor(join(this.draft, place));
    if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(file, content);
    else await writeFile(file, content);
  }

  async publish(): Promise<void> {
    const { out, draft, earlier } = this;
    const entries = await readdir(draft, { recursive: true, withFileTypes: true });
    const places = new Set(
      entries
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => relative(draft, join(parentPath, name)).replaceAll(sep, "/")),
    );
    const ourFolders = new Set([...earlier].map(parentFolder));
    const foreign = [...places].find(
      (place) => !earlier.has(place) && !ourFolders.has(place) && existsSync(join(out, place)),
    );
    if (foreign)
      throw new CodedError(
        "NAME_TAKEN",
        `${join(out, foreign)} was not written by an export, and is in the way. Move it, and export again.`,
      );

    writeFileSync(join(out, MARKER), [...new Set([...earlier, ...places])].join("\n"));
    for (const place of earlier) if (!places.has(place)) this.remove(place);
    for (const place of places) renameSync(join(draft, place), this.roomFor(join(out, place)));
    writeFileSync(join(out, MARKER), [...places].join("\n"));
  }

  /** After a failure too, so that it leaves nothing. */
  cleanUp(): void {
    rmSync(this.draft, { recursive: true, force: true });
    if (this.isNew && listFolder(this.out).length === 0) rmdirSync(this.out);
  }

  private roomFor(file: string): string {
    if (!this.made.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    this.made.add(dirname(file));
    return file;
  }

  private remove(place: string): void {
    rmSync(join(this.out, place), { force: true });
    try {
      for (let folder = parentFolder(place); folder; folder = parentFolder(folder))
        rmdirSync(join(this.out, folder));
    } catch (error) {
      if (!hasCode(error, "ENOTEMPTY", "EEXIST", "ENOENT")) throw error;
    }
  }
}
