import { isUnreadable } from "../../git/errors.ts";
import { MissingLfsObject } from "../../git/lfs/follow.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { joinPath, parentFolder } from "../../git/paths.ts";
import { formatBytes, WikiError } from "../../wiki/errors.ts";
import { openFile } from "../../wiki/lfs/open-file.ts";
import { folderPage, type Item, listFolder } from "../../wiki/listing.ts";
import type { WebRequest, WebView } from "../http/request.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { hrefOf } from "../layout/navigation.ts";
import { buildPager, type Link, NO_PAGER, type Notice, type Pager } from "../layout/parts.ts";
import { type PageScreen, pageScreen } from "./page-screen.ts";

export interface FolderScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  /** The folder's README or index page, on the first page of its listing. */
  readonly introduction: PageScreen | null;
  readonly uploadAction: string | null;
  readonly entries: readonly (Link & { readonly kind: Item["kind"] })[];
  readonly attachments: readonly (Link & { readonly size: string; readonly actions: readonly Link[] })[];
  readonly range: string | null;
  readonly pager: Pager;
  /** Where to write the first page of an empty wiki. */
  readonly firstPageHref: string | null;
}

const PER_PAGE = 120;

function sizeOf({ wiki }: WebView, item: Item): string {
  try {
    return formatBytes(openFile(wiki, item).size);
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return error instanceof MissingLfsObject ? "missing from Git LFS" : "unreadable";
  }
}

function uploadNotices(request: WebRequest, { snapshot, urls }: WebView, folder: PathEntry): Notice[] {
  const renamed = request.query("renamed");
  const file = snapshot.file(joinPath(folder.path, renamed ?? request.query("uploaded") ?? ""));
  if (!file) return [];
  const text = renamed
    ? "Uploaded. Another file already had that name, so yours was given a number:"
    : "Uploaded:";
  return [{ kind: "info", text, link: { label: file.name, href: urls.file(file.path) } }];
}

/** Some of a folder's items under its own page, without all that needs a server. */
export function plainFolder(
  view: WebView,
  folder: PathEntry,
  items: readonly Item[],
  introduction: PageScreen | null,
  actionsOf = (_attachment: Item): Link[] => [],
): FolderScreen {
  const link = (item: Item): Link => ({ label: item.label, href: hrefOf(view, item) });
  return {
    masthead: introduction?.masthead.heading
      ? introduction.masthead
      : {
          crumbs: folderCrumbs(view, parentFolder(folder.path)),
          title: folder.name || view.wiki.titleAt(view.snapshot),
        },
    notices: introduction?.notices ?? [],
    introduction,
    entries: items
      .filter(({ kind }) => kind !== "attachment")
      .map((item) => ({ ...link(item), kind: item.kind })),
    attachments: items
      .filter(({ kind }) => kind === "attachment")
      .map((item) => ({ ...link(item), size: sizeOf(view, item), actions: actionsOf(item) })),
    uploadAction: null,
    range: null,
    pager: NO_PAGER,
    firstPageHref: null,
  };
}

export async function folderScreen(
  request: WebRequest,
  view: WebView,
  folder: PathEntry,
): Promise<FolderScreen> {
  const { snapshot, urls } = view;
  const page = request.pageNumber;
  const { items, before, after } = listFolder(snapshot, folder, (page - 1) * PER_PAGE, PER_PAGE);
  if (items.length === 0 && page > 1)
    throw new WikiError("NOT_FOUND", `This folder's list has no page ${page}. Go back to its first.`);
  const file = page === 1 ? folderPage(snapshot, folder.path) : null;
  const introduction = file && (await pageScreen(request, view, file));
  const editable = request.canWrite && urls.rev === null;
  const plain = plainFolder(view, folder, items, introduction, ({ path }) => [
    { label: "History", href: urls.to("history", path) },
    ...(editable
      ? [
          { label: "Move", href: urls.to("move", path) },
          { label: "Delete", href: urls.to("delete", path) },
        ]
      : []),
  ]);
  const move =
    editable && folder.path
      ? [{ label: "Move or rename the folder", href: urls.to("move", `${folder.path}/`) }]
      : [];
  const changed = { label: "Recent changes here", href: urls.to("changes", "", { folder: folder.path }) };
  const count = (number: number): string => number.toLocaleString("en");
  return {
    ...plain,
    masthead: {
      ...plain.masthead,
      actions: introduction?.masthead.actions,
      more: [changed, ...move, ...(introduction?.masthead.more ?? [])],
    },
    notices: [...uploadNotices(request, view, folder), ...plain.notices],
    uploadAction: editable ? urls.to("upload", folder.path) : null,
    range:
      before + after > 0
        ? `${count(before + 1)}–${count(before + items.length)} of ${count(before + items.length + after)}`
        : null,
    pager: buildPager(page, after > 0, (number) => urls.folder(folder.path, { page: number })),
    firstPageHref: editable && folder.path === "" && items.length === 0 ? urls.to("edit", "Home") : null,
  };
}
