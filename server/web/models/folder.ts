import { isUnreadable } from "../../git/errors.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { folderOf, joinPath } from "../../git/paths.ts";
import { formatBytes, WikiError } from "../../wiki/errors.ts";
import { folderPage, type Item, listFolder } from "../../wiki/listing.ts";
import type { Visit, WebView } from "../visit.ts";
import { folderCrumbs, type Masthead } from "./masthead.ts";
import { hrefOf } from "./navigation.ts";
import { type PageScreen, pageScreen } from "./page.ts";
import { type Link, type Notice, type Pager, pagerOf } from "./parts.ts";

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

function sizeOf({ snapshot }: WebView, item: Item): string {
  try {
    return formatBytes(snapshot.objects.sizeOf(item.id));
  } catch (error) {
    if (isUnreadable(error)) return "unreadable";
    throw error;
  }
}

function uploadNotices(visit: Visit, { snapshot, urls }: WebView, folder: PathEntry): Notice[] {
  const renamed = visit.query("renamed");
  const file = snapshot.file(joinPath(folder.path, renamed ?? visit.query("uploaded") ?? ""));
  if (!file) return [];
  const text = renamed
    ? "Uploaded. Another file already had that name, so yours was given a number:"
    : "Uploaded:";
  return [{ kind: "info", text, link: { label: file.name, href: urls.file(file.path) } }];
}

export async function folderScreen(visit: Visit, view: WebView, folder: PathEntry): Promise<FolderScreen> {
  const { wiki, snapshot, urls } = view;
  const page = visit.pageNumber;
  const { items, before, after } = listFolder(snapshot, folder, (page - 1) * PER_PAGE, PER_PAGE);
  if (items.length === 0 && page > 1)
    throw new WikiError("NOT_FOUND", `This folder's list has no page ${page}.`);
  const file = page === 1 ? folderPage(snapshot, folder.path) : null;
  const introduction = file && (await pageScreen(visit, view, file));
  const editable = visit.canWrite && urls.rev === null;
  const move =
    editable && folder.path
      ? [{ label: "Move or rename the folder", href: urls.to("move", `${folder.path}/`) }]
      : [];
  const changed = { label: "Recent changes here", href: urls.to("changes", "", { folder: folder.path }) };
  const count = (number: number): string => number.toLocaleString("en");
  const changes = (item: Item): Link[] => [
    { label: "Move", href: urls.to("move", item.path) },
    { label: "Delete", href: urls.to("delete", item.path) },
  ];

  return {
    masthead: {
      crumbs: folderCrumbs(view, introduction?.masthead.heading ? folder.path : folderOf(folder.path)),
      title: introduction?.masthead.heading
        ? introduction.masthead.title
        : folder.name || wiki.titleAt(snapshot),
      heading: introduction?.masthead.heading,
      actions: introduction?.masthead.actions,
      more: [changed, ...move, ...(introduction?.masthead.more ?? [])],
    },
    notices: [...uploadNotices(visit, view, folder), ...(introduction?.notices ?? [])],
    introduction,
    uploadAction: editable ? urls.to("upload", folder.path) : null,
    entries: items
      .filter(({ kind }) => kind !== "attachment")
      .map((item) => ({ kind: item.kind, label: item.label, href: hrefOf(view, item) })),
    attachments: items
      .filter(({ kind }) => kind === "attachment")
      .map((item) => ({
        label: item.label,
        href: hrefOf(view, item),
        size: sizeOf(view, item),
        actions: [
          { label: "History", href: urls.to("history", item.path) },
          ...(editable ? changes(item) : []),
        ],
      })),
    range:
      before + after > 0
        ? `${count(before + 1)}–${count(before + items.length)} of ${count(before + items.length + after)}`
        : null,
    pager: pagerOf(page, after > 0, (number) => urls.folder(folder.path, { page: number })),
    firstPageHref: editable && folder.path === "" && items.length === 0 ? urls.to("edit", "Home") : null,
  };
}
