import type { PathEntry } from "../../git/lookup.ts";
import { deleteFile } from "../../wiki/changes/undo.ts";
import { noSuch } from "../../wiki/errors.ts";
import { labelOf } from "../../wiki/file-names.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Visit } from "../http/request.ts";
import { fileCrumbs } from "../layout/masthead.ts";
import { act, type Confirmation, sendConfirmation } from "./confirm.ts";

function fileIn(snapshot: Snapshot, address: string): PathEntry {
  const file = snapshot.locateItself(address);
  if (!file) throw noSuch("page or file", address);
  return file;
}

function question(visit: Visit): Confirmation {
  const view = visit.current();
  const { path } = fileIn(view.snapshot, visit.path);
  return {
    masthead: { title: `Delete ${labelOf(path)}?`, crumbs: fileCrumbs(view, path) },
    at: path,
    explanation: "It leaves the wiki but stays in the history, so it can be restored at any time.",
    action: view.urls.to("delete", visit.path),
    verb: "Delete",
    destructive: true,
    cancelHref: view.urls.file(view.snapshot.addressOf(path)),
  };
}

export function confirmDelete(visit: Visit): Promise<void> {
  return sendConfirmation(visit, question(visit));
}

export function deletePath(visit: Visit): Promise<void> {
  const action = async (): Promise<string> => {
    const intent = await visit.intent();
    const { path } = fileIn(intent.base, visit.path);
    await deleteFile(visit.wiki, intent, path);
    // To the screen that offers to bring it back.
    return visit.urls.file(visit.wiki.tip().addressOf(path));
  };
  return act(visit, action, () => question(visit));
}
