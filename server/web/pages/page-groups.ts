import { parentFolder } from "../../git/paths.ts";
import type { Item } from "../../wiki/listing.ts";
import type { Urls } from "../http/urls.ts";
import type { Link } from "../layout/parts.ts";

export interface PageGroup {
  /** Null for the pages at the top. */
  readonly folder: Link | null;
  readonly pages: Link[];
}

/** Groups the pages by their folder, and keeps their order. */
export function pageGroups(urls: Urls, pages: readonly Item[]): PageGroup[] {
  const groups = new Map<string, PageGroup>();
  for (const { path, label, address } of pages) {
    const folder = parentFolder(path);
    const group = groups.get(folder) ?? emptyGroup(urls, folder);
    group.pages.push({ label, href: urls.file(address) });
    groups.set(folder, group);
  }
  return [...groups.values()];
}

function emptyGroup(urls: Urls, folder: string): PageGroup {
  const link = folder === "" ? null : { label: folder, href: urls.folder(folder) };
  return { folder: link, pages: [] };
}
