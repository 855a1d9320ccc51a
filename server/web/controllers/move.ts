import type { PathEntry } from "../../git/lookup.ts";
import { folderOf } from "../../git/paths.ts";
import { WikiError } from "../../wiki/errors.ts";
import { isPage, labelOf } from "../../wiki/file-names.ts";
import { move } from "../../wiki/move.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { act, type Confirmation, sendConfirmation } from "../models/confirm.ts";
import { folderCrumbs } from "../models/masthead.ts";
import type { Visit } from "../visit.ts";

/** A slash at the end picks the folder, where a page has the same name. */
function sourceIn(snapshot: Snapshot, path: string): PathEntry {
  const source = snapshot.locateItself(path) ?? snapshot.folder(path.replace(/\/$/, ""));
  if (!source?.path) throw new WikiError("NOT_FOUND", `There is no “${path}” to move.`);
  return source;
}

function hrefOf({ wiki, urls }: Visit, { kind }: PathEntry, path: string): string {
  return kind === "folder" ? urls.folder(path) : urls.file(wiki.tip().addressOf(path));
}

function question(visit: Visit): Confirmation {
  const view = visit.current();
  const source = sourceIn(view.snapshot, visit.path);
  const isFolder = source.kind === "folder";
  return {
    masthead: {
      title: `Move ${isFolder ? source.name : labelOf(source.path)}`,
      crumbs: folderCrumbs(view, folderOf(source.path)),
    },
    at: isFolder ? `${source.path}/` : source.path,
    explanation: `Give it a new name, or put it in another folder. ${isFolder ? "All that is in it" : "Its history"} moves with it.`,
    action: view.urls.to("move", visit.path),
    verb: "Move",
    to: visit.field("to") ?? (isFolder ? source.path : view.snapshot.addressOf(source.path)),
    cancelHref: hrefOf(visit, source, source.path),
  };
}

export function confirmMove(visit: Visit): Promise<void> {
  return sendConfirmation(visit, question(visit));
}

export function movePath(visit: Visit): Promise<void> {
  const action = async (): Promise<string> => {
    const intent = await visit.intent();
    const source = sourceIn(intent.base, visit.path);
    const path = await move(visit.wiki, intent, source, visit.required("to"));
    return source.kind === "file" && !isPage(path)
      ? visit.urls.folder(folderOf(path))
      : hrefOf(visit, source, path);
  };
  return act(visit, action, () => question(visit));
}
