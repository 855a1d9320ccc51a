import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import type { Heading } from "../../markdown/types.ts";
import { formatBytes } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { type Content, renderPage } from "../../wiki/rendering.ts";
import { savedNotices } from "../editing/saved.ts";
import type { Reader, WebRequest, WebView } from "../http/request.ts";
import type { FrameOptions } from "../layout/frame.ts";
import { fileActions, folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Link, Notice } from "../layout/parts.ts";
import { renderSurrounding, type Surrounding } from "../layout/surroundings.ts";
import { buildPageInfo, type PageInfo } from "./page-info.ts";

export interface PageScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly content: Content;
  readonly tags: readonly Link[];
  readonly info: PageInfo | null;
  readonly header: Surrounding | null;
  readonly footer: Surrounding | null;
  /** Where a script sends a ticked task, and the version of the page that is shown. */
  readonly ticking: { readonly action: string; readonly version: string } | null;
}

function isDrawn({ content, header, footer }: PageScreen): boolean {
  return (content.kind === "rendered" && content.drawn) || Boolean(header?.drawn || footer?.drawn);
}

const MAX_OUTLINE = 150;

/** The top two levels of headings, for "On this page". One heading alone is no outline. */
function outlineOf(content: Content): Heading[] {
  const all = content.kind === "rendered" ? content.outline : [];
  const [top = 1, second = 2] = [...new Set(all.map(({ depth }) => depth))].sort();
  const upTo = (depth: number): Heading[] => all.filter((heading) => heading.depth <= depth);
  const shown = upTo(second).length <= MAX_OUTLINE ? upTo(second) : upTo(top).slice(0, MAX_OUTLINE);
  return shown.length < 2
    ? []
    : shown.map((heading) => ({ ...heading, depth: heading.depth === top ? 1 : 2 }));
}

/** What the frame around a page must know of it. */
export function framing(page: PageScreen | null): Pick<FrameOptions, "outline" | "drawn"> {
  return page ? { outline: outlineOf(page.content), drawn: isDrawn(page) } : {};
}

/** What a reader should know about the way a page is shown. */
export function contentNotices({ wiki, urls }: WebView, path: string, content: Content): Notice[] {
  if (content.kind === "source") {
    return [
      {
        kind: "warning",
        text: "This page is too large or too deeply nested to format, so its plain text is shown.",
      },
    ];
  }
  if (content.kind === "download") {
    const why =
      content.reason === "not text"
        ? "is not text"
        : `is over the limit of ${formatBytes(wiki.limits.pageBytes)}`;
    const link = { label: `Download it (${formatBytes(content.size)})`, href: urls.to("raw", path) };
    return [{ kind: "warning", text: `This page ${why}, so it can't be shown here.`, link }];
  }
  return content.guessedEncoding ? [encodingNotice(content.guessedEncoding)] : [];
}

export function encodingNotice(encoding: string): Notice {
  return {
    kind: "info",
    text: `This file does not say how it is encoded. It is read as ${encoding}, which is a guess.`,
  };
}

/** The page and what surrounds it, without all that needs a server. */
export async function plainPage(reader: Reader, view: WebView, file: PathEntry): Promise<PageScreen> {
  const { snapshot, urls } = view;
  const folder = parentFolder(file.path);
  const editUrl =
    reader.canEdit && urls.rev === null ? urls.to("edit", snapshot.shortAddress(file.path)) : null;
  const content = await renderPage(view, file, { use: "page", editUrl });
  const own = content.kind === "rendered" ? content : null;
  return {
    masthead: {
      crumbs: folderCrumbs(view, folder),
      title: own?.title ?? fileLabel(file.path),
      heading: own?.heading,
    },
    notices: contentNotices(view, file.path, content),
    content,
    tags: (own?.tags ?? []).map((label) => ({ label, href: urls.tag(label) })),
    info: null,
    header: await renderSurrounding(reader, view, folder, "header"),
    footer: await renderSurrounding(reader, view, folder, "footer"),
    ticking: null,
  };
}

export async function pageScreen(request: WebRequest, view: WebView, file: PathEntry): Promise<PageScreen> {
  const { snapshot, urls } = view;
  const address = snapshot.shortAddress(file.path);
  const page = await plainPage(request, view, file);
  const problem = request.canWrite ? snapshot.settings.problem : undefined;
  return {
    ...page,
    masthead: { ...page.masthead, ...fileActions(request, view, file.path) },
    notices: [
      ...(await savedNotices(request, view, file.path)),
      ...page.notices,
      ...(problem ? [{ kind: "warning" as const, text: problem }] : []),
    ],
    info: await buildPageInfo(view, file.path),
    ticking:
      request.canWrite && urls.rev === null ? { action: urls.to("tick", address), version: file.id } : null,
  };
}
