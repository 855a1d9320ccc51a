import { takeSlice } from "../../wiki/history/history.ts";
import { allPages } from "../../wiki/listing.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Pager } from "../layout/parts.ts";
import { type PageGroup, pageGroups } from "./page-groups.ts";

export interface PagesScreen {
  readonly masthead: Masthead;
  readonly groups: readonly PageGroup[];
  readonly pager: Pager;
  readonly newHref: string | null;
}

const PER_PAGE = 300;

export async function showPages(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { urls } = view;
  const after = request.query("after") ?? "";
  const { items, more } = await takeSlice(allPages(view.snapshot, after), 0, PER_PAGE);
  const frame = await buildFrame(request, view, "All pages", { width: "wide" });
  await sendScreen(request, "pages", frame, {
    masthead: {
      title: "All pages",
      crumbs: folderCrumbs(view, ""),
      actions: [{ label: "Browse folders", href: urls.folder("") }],
    },
    groups: pageGroups(urls, items),
    pager: {
      previous: after ? { label: "From the start", href: urls.to("pages") } : null,
      next: more ? { label: "Next", href: urls.to("pages", "", { after: items.at(-1)?.path }) } : null,
    },
    newHref: frame.newHref,
  });
}
