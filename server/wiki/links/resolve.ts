import { posix } from "node:path";
import type { PathEntry } from "../git/lookup.ts";
import { folderOf } from "../git/paths.ts";
import { withoutPageExtension } from "./file-names.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";

/** Where a link leads. */
export interface Target {
  /** Null if nothing is there. */
  readonly entry: PathEntry | null;
  /** The entry's path; else the address at which the page would be created. */
  readonly path: string;
  /** From the `#` on, or "". */
  readonly fragment: string;
}

function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/** The file at `address` if case, Unicode form, and space against hyphen are ignored. */
export async function findLoosely(
  wiki: Wiki,
  snapshot: Snapshot,
  address: string,
): Promise<PathEntry | null> {
  await wiki.names.include(snapshot.root);
  for (const path of wiki.names.at(withoutPageExtension(address)).toSorted()) {
    const file = snapshot.file(path);
    if (file) return file;
  }
  return null;
}

/** Resolves a URL that is written in the page at `from`. */
export async function resolveUrl(wiki: Wiki, snapshot: Snapshot, from: string, url: string): Promise<Target> {
  const [, written = "", fragment = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(url) ?? [];
  const path = posix.resolve("/", folderOf(from), decode(written)).slice(1);
  const folder = snapshot.folder(path);
  const entry =
    (written.endsWith("/") ? folder : null) ??
    snapshot.locate(path) ??
    folder ??
    (await findLoosely(wiki, snapshot, path));
  return { entry, path: entry?.path ?? path, fragment };
}
