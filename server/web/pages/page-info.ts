import { backlinks } from "../../catalog/pages.ts";
import { askCatalog } from "../../wiki/ask-catalog.ts";
import { lastChange } from "../../wiki/history/history.ts";
import type { WebView } from "../http/web-view.ts";
import { type CommitModel, commitModel, type Link } from "../layout/parts.ts";

/** What stands under a page. */
export interface PageInfo {
  readonly change: CommitModel | null;
  readonly backlinks: readonly Link[];
  readonly moreHref: string | null;
  /** True while the catalog is behind, so that some of this may be missing. */
  readonly provisional: boolean;
}

const SHOWN = 12;
const POOL = 200;
/** Long enough for the catalog to take in a save or a small push. */
const CATALOG_WAIT_MS = 300;

/** Null for an old version. It never walks the history: a page must not wait for that. */
export async function buildPageInfo(
  { wiki, snapshot, urls }: WebView,
  path: string,
): Promise<PageInfo | null> {
  if (urls.rev !== null) return null;
  const { value, incomplete } = await askCatalog(
    wiki,
    "history",
    (sql) => backlinks(sql, path, 0, SHOWN + 1, POOL),
    CATALOG_WAIT_MS,
  );
  const linking = (value ?? []).filter((page) => snapshot.file(page.path));
  const change = incomplete ? null : await lastChange(wiki, snapshot, path);
  return {
    change: change && commitModel(urls, change.commit),
    backlinks: linking
      .slice(0, SHOWN)
      .map((page) => ({ label: page.title, href: urls.file(snapshot.shortAddress(page.path)) })),
    moreHref: linking.length > SHOWN ? urls.to("links", snapshot.shortAddress(path)) : null,
    provisional: incomplete !== null,
  };
}
