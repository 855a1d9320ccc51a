import type { FileChange } from "../../git/diff/tree-diff.ts";
import { isRename } from "../../git/history/commit-changes.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { EXECUTABLE_MODE, SYMLINK_MODE } from "../../git/tree.ts";
import { withoutPageExtension } from "../file-names.ts";
import { changesIn } from "../history/history.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import type { Change } from "./reconcile.ts";
import { type Intent, type Written, writeChanges } from "./write.ts";

// Deleting, restoring and reverting each add a commit, so each can itself be undone.

/** Throws a Conflict if the file has changed since the base: nobody deletes text that they haven't seen. */
export function deleteFile(wiki: Wiki, intent: Intent, path: string): Promise<Written> {
  const summary = `Delete ${withoutPageExtension(path)}`;
  return writeChanges(wiki, { ...intent, summary, changes: [{ path, delete: true }] });
}

/** Puts back the exact bytes of `version`, which is in `old`. A deleted file comes back. */
export function restoreFile(
  wiki: Wiki,
  intent: Intent,
  path: string,
  old: Snapshot,
  version: PathEntry,
): Promise<Written> {
  const summary = `Restore ${withoutPageExtension(path)} to version ${old.id.slice(0, 7)}`;
  return writeChanges(wiki, { ...intent, summary, portable: false, changes: [{ path, blob: version.id }] });
}

/** Undoes what one commit did to the wiki, and keeps what later commits did. */
export async function revertCommit(
  wiki: Wiki,
  intent: Omit<Intent, "base">,
  reverted: Snapshot,
): Promise<Written> {
  const subject = reverted.commit?.message.trim().split("\n", 1)[0]?.slice(0, 200);
  const summary = `Revert "${subject}"\n\nThis reverts commit ${reverted.id}.`;
  const inverse = (await changesIn(wiki, reverted)).flatMap(invert);
  // Removals first, since a file may have given way to a folder of its name, and moves last, after the edits that
  // are addressed to the name they take away.
  const order = (change: Change): number => ("delete" in change ? 0 : "from" in change ? 2 : 1);
  const changes = inverse.sort((a, b) => order(a) - order(b));
  return writeChanges(wiki, { ...intent, base: reverted, summary, portable: false, changes });
}

function invert(change: FileChange): Change[] {
  const { before, after } = change;
  if (!before) return after ? [{ path: after.path, delete: true }] : [];
  const mode = before.mode === SYMLINK_MODE || before.mode === EXECUTABLE_MODE ? before.mode : undefined;
  const content =
    before.id === after?.id ? [] : [{ path: after?.path ?? before.path, blob: before.id, mode }];
  return isRename(change) ? [...content, { path: before.path, from: change.after.path }] : content;
}
