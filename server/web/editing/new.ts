import { pathToEdit } from "../../wiki/changes/save.ts";
import { fileLabel, portablePagePath, withoutPageExtension } from "../../wiki/file-names.ts";
import { Finder } from "../../wiki/links/finder.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";

export interface NewScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly action: string;
  readonly name: string;
}

/** Asks for a name, and once it has one that is free, opens the editor there. */
export async function newPage(request: WebRequest): Promise<void> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const name = request.query("name")?.trim();
  const folder = request.query("folder") ?? "";
  const portable = name === undefined || name.endsWith("/") ? "" : portablePagePath(name);
  const existing = portable
    ? (snapshot.locatePage(name ?? "") ?? (await new Finder(wiki.names, snapshot).findAt(portable)))
    : null;
  if (name && portable && !existing) {
    const title = fileLabel(name).trim();
    const address = snapshot.shortAddress(pathToEdit(portable, snapshot));
    return request.redirect(
      urls.to("edit", address, { title: title === fileLabel(portable) ? null : title }),
    );
  }

  const notices: Notice[] = [];
  if (existing) {
    const link = { label: "Open it", href: urls.file(snapshot.shortAddress(existing.path)) };
    notices.push({
      kind: "error",
      text: `There already is a page “${withoutPageExtension(existing.path)}”.`,
      link,
    });
  } else if (name !== undefined)
    notices.push({ kind: "error", text: "Type a name for the page, with a letter or a digit in it." });
  const screen = {
    masthead: { title: "New page", crumbs: folderCrumbs(view, "") },
    notices,
    action: urls.to("new"),
    name: name ?? (folder && `${folder}/`),
  };
  const status = existing ? 409 : name === undefined ? 200 : 400;
  await sendScreen(
    request,
    "new",
    await buildFrame(request, view, "New page", { at: folder && `${folder}/` }),
    screen,
    status,
  );
}
