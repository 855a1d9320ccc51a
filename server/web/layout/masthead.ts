import { parentFolder, splitPath } from "../../git/paths.ts";
import { fileLabel, isPage } from "../../wiki/file-names.ts";
import type { WebRequest, WebView } from "../http/request.ts";
import type { Link } from "./parts.ts";

/** The top of a screen: where it is, what it is called, and what can be done here. */
export interface Masthead {
  readonly crumbs: readonly Link[];
  readonly title: string;
  /** The page's own `h1`, shown in place of `title`. */
  readonly heading?: string;
  readonly actions?: readonly Link[];
  /** Folded away under "More". */
  readonly more?: readonly Link[];
}

/** The wiki, and each folder down to `folder`. */
export function folderCrumbs({ wiki, snapshot, urls }: WebView, folder: string): Link[] {
  const names = splitPath(folder);
  return [
    { label: wiki.titleAt(snapshot), href: urls.home() },
    ...names.map((label, depth) => ({ label, href: urls.folder(names.slice(0, depth + 1).join("/")) })),
  ];
}

/** For a screen about a file, such as its history: the file is the last crumb. */
export function fileCrumbs(view: WebView, path: string): Link[] {
  const file = { label: fileLabel(path), href: view.urls.file(view.snapshot.shortAddress(path)) };
  return [...folderCrumbs(view, parentFolder(path)), file];
}

/** What can be done with a file that exists in `view`. An old version can only be read or restored. */
export function fileActions(
  request: WebRequest,
  { snapshot, urls }: WebView,
  path: string,
): Required<Pick<Masthead, "actions" | "more">> {
  const address = snapshot.shortAddress(path);
  const link = (label: string, href: string, shown = true): Link[] => (shown ? [{ label, href }] : []);
  const editable = request.canWrite && urls.rev === null;
  return {
    actions: [
      ...link("Edit", urls.to("edit", address), request.canEdit && urls.rev === null && isPage(path)),
      ...link("Restore", urls.to("restore", address, { rev: urls.rev }), request.canWrite && !editable),
      ...link("History", urls.to("history", address)),
    ],
    more: [
      ...link("Who wrote what", urls.to("blame", address), isPage(path)),
      ...link("What links here", urls.to("links", address), urls.rev === null),
      ...link("Move or rename", urls.to("move", address), editable),
      ...link(isPage(path) ? "Plain text" : "Download", urls.to("raw", path)),
      ...link("Delete", urls.to("delete", address), editable),
    ],
  };
}
