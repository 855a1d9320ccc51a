import { backlinks } from "../../catalog/pages.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder } from "../../git/paths.ts";
import { askCatalog } from "../../wiki/ask-catalog.ts";
import { move, planMove } from "../../wiki/changes/move.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel, isPage, withoutPageExtension } from "../../wiki/file-names.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { textComparison } from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import { pageRow } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { plural } from "../layout/parts.ts";
import { act, type Confirmation, sendConfirmation } from "./confirm.ts";

const PAGES_NAMED = 200;
const DIFFS_SHOWN = 20;

/** A slash at the end picks the folder, where a page has the same name. */
function sourceIn(snapshot: Snapshot, path: string): PathEntry {
  const source = snapshot.locateItself(path) ?? snapshot.folder(path.replace(/\/$/, ""));
  if (!source?.path) throw noSuch("page or file", path);
  return source;
}

function hrefOf({ wiki, urls }: WebRequest, { kind }: PathEntry, path: string): string {
  return kind === "folder" ? urls.folder(path) : urls.file(wiki.tip().shortAddress(path));
}

/** The first step asks for the name, and says which pages link here. */
async function askForName(request: WebRequest): Promise<Confirmation> {
  const view = request.current();
  const source = sourceIn(view.snapshot, request.path);
  const isFolder = source.kind === "folder";
  const linking =
    (await askCatalog(view.wiki, "pages", (sql) => backlinks(sql, source.path, 0, PAGES_NAMED))).value ?? [];
  return {
    masthead: {
      title: `Move ${isFolder ? source.name : fileLabel(source.path)}`,
      crumbs: folderCrumbs(view, parentFolder(source.path)),
    },
    at: isFolder ? `${source.path}/` : source.path,
    explanation: `${isFolder ? "All that is in it" : "Its history"} moves with it, links to it are updated, and its old address keeps working.`,
    action: view.urls.to("move", request.path),
    verb: "Move",
    to:
      request.field("to") ??
      request.query("to") ??
      (isFolder ? source.path : view.snapshot.shortAddress(source.path)),
    previewable: true,
    cancelHref: hrefOf(request, source, source.path),
    pages: { title: "Pages that link here", links: linking.map((page) => pageRow(view, page)) },
  };
}

/** With `to`, it also shows exactly what would change. */
async function showPlan(request: WebRequest, question: Confirmation, to: string): Promise<Confirmation> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const { rewrites, skipped } = await planMove(wiki, snapshot, sourceIn(snapshot, request.path), to);
  const left = skipped.length > 0 ? ` These are too large to update: ${skipped.join(", ")}.` : "";
  const links = rewrites
    .slice(0, PAGES_NAMED)
    .map(({ path }) => ({ label: withoutPageExtension(path), href: urls.file(snapshot.shortAddress(path)) }));
  return {
    ...question,
    explanation: `${rewrites.length > 0 ? `Links in ${plural(rewrites.length, "page")} will change.` : "No link needs to change."}${left}`,
    pages: rewrites.length > DIFFS_SHOWN ? { title: "Pages that will change", links } : undefined,
    comparisons: await Promise.all(
      rewrites
        .slice(0, DIFFS_SHOWN)
        .map(({ path, before, text }) => textComparison(view, path, before, text)),
    ),
  };
}

export async function confirmMove(request: WebRequest): Promise<void> {
  const question = await askForName(request);
  const to = request.field("to") ?? request.query("to");
  let shown = question;
  try {
    if (to !== undefined) shown = await showPlan(request, question, to);
  } catch (error) {
    return sendConfirmation(request, question, error);
  }
  await sendConfirmation(request, shown);
}

export function movePath(request: WebRequest): Promise<void> {
  if (request.field("show") === "plan") return confirmMove(request);
  const action = async (): Promise<string> => {
    const intent = await request.intent();
    const source = sourceIn(intent.base, request.path);
    const path = await move(request.wiki, intent, source, request.required("to"));
    return source.kind === "file" && !isPage(path)
      ? request.urls.folder(parentFolder(path))
      : hrefOf(request, source, path);
  };
  return act(request, action, () => askForName(request));
}
