import { folderOf } from "../../git/paths.ts";
import { allPages } from "../../wiki/listing.ts";
import { frameOf } from "../models/frame.ts";
import { folderCrumbs, type Masthead } from "../models/masthead.ts";
import type { Link, Pager } from "../models/parts.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface PagesScreen {
  readonly masthead: Masthead;
  /** `folder` is null for the pages at the top. */
  readonly groups: readonly { readonly folder: Link | null; readonly pages: Link[] }[];
  readonly pager: Pager;
  readonly newHref: string | null;
}

const PER_PAGE = 300;

export async function showPages(visit: Visit): Promise<void> {
  const view = await visit.view();
  const { urls } = view;
  const after = visit.query("after") ?? "";
  const groups = new Map<string, Link[]>();
  let last = "";
  let count = 0;
  for (const page of allPages(view.snapshot, after)) {
    if (++count > PER_PAGE) break;
    const pages = groups.get(folderOf(page.path)) ?? [];
    groups.set(folderOf(page.path), pages);
    pages.push({ label: page.label, href: urls.file(page.address) });
    last = page.path;
  }
  const frame = await frameOf(visit, view, "All pages", { width: "wide" });
  await sendScreen(visit, "pages", frame, {
    masthead: {
      title: "All pages",
      crumbs: folderCrumbs(view, ""),
      actions: [{ label: "Browse folders", href: urls.folder("") }],
    },
    groups: [...groups].map(([path, pages]) => ({
      folder: path ? { label: path, href: urls.folder(path) } : null,
      pages,
    })),
    pager: {
      previous: after ? { label: "From the start", href: urls.to("pages") } : null,
      next: count > PER_PAGE ? { label: "Next", href: urls.to("pages", "", { after: last }) } : null,
    },
    newHref: frame.newHref,
  });
}
