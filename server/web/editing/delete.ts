import type { PathEntry } from "../../git/lookup.ts";
import { deleteFile } from "../../wiki/changes/undo.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { fileCrumbs } from "../layout/masthead.ts";
import { act, type Confirmation, sendConfirmation } from "./confirm.ts";

function fileIn(snapshot: Snapshot, address: string): PathEntry {
  const file = snapshot.locateItself(address);
  if (!file) throw noSuch("page or file", address);
  return file;
}

function question(request: WebRequest): Confirmation {
  const view = request.current();
  const { path } = fileIn(view.snapshot, request.path);
  return {
    masthead: { title: `Delete ${fileLabel(path)}?`, crumbs: fileCrumbs(view, path) },
    at: path,
    explanation: "It leaves the wiki but stays in the history, so it can be restored at any time.",
    action: view.urls.to("delete", request.path),
    verb: "Delete",
    destructive: true,
    cancelHref: view.urls.file(view.snapshot.shortAddress(path)),
  };
}

export function confirmDelete(request: WebRequest): Promise<void> {
  return sendConfirmation(request, question(request));
}

export function deletePath(request: WebRequest): Promise<void> {
  const action = async (): Promise<string> => {
    const intent = await request.intent();
    const { path } = fileIn(intent.base, request.path);
    await deleteFile(request.wiki, intent, path);
    // To the screen that offers to bring it back.
    return request.urls.file(request.wiki.tip().shortAddress(path));
  };
  return act(request, action, () => question(request));
}
