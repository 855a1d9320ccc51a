import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { foldName } from "../../git/names.ts";
import type { ObjectId } from "../../git/object.ts";
import { baseName, joinPath, parentFolder, splitPath } from "../../git/paths.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import type { LineRange } from "../../text/merge/blended.ts";
import { WikiError } from "../errors.ts";
import { newPagePath, withoutPageExtension } from "../file-names.ts";
import { movedTo } from "../history/follow-moves.ts";
import { readText } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { type Intent, writeChanges } from "./write.ts";

export interface Save extends Intent {
  readonly address: string;
  readonly text: string;
}

export interface Saved {
  /** Where the page is now. */
  readonly path: string;
  /** Null if the page already had this text. */
  readonly commit: ObjectId | null;
  /** The commit whose version of the page was merged in; null if none was. */
  readonly mergedWith: ObjectId | null;
  /** The paragraphs that now hold words of both versions. */
  readonly blended: readonly LineRange[];
  /** True if someone moved the page while it was being edited. */
  readonly moved: boolean;
  readonly convertedFrom: string | null;
}

/** Recent saves by their form, with the blob that each left. A form that is sent twice must not be merged twice. */
const recent = new WeakMap<Wiki, LRUCache<string, Promise<{ saved: Saved; blob?: ObjectId } | null>>>();

/** The file that a page's address means: in the version that was loaded, else now, else as a new page. */
export function pathToEdit(address: string, ...snapshots: Snapshot[]): string {
  for (const snapshot of snapshots) {
    const page = snapshot.locatePage(address);
    if (page) return page.path;
  }
  if (baseName(address) === "")
    throw new WikiError("BAD_NAME", "A page needs a name after its folder. Add one after the last slash.");
  const path = newPagePath(address);
  return joinPath(folderToUse(snapshots.at(-1), parentFolder(path)), baseName(path));
}

/** A folder that exists keeps its own spelling and its real path, however it was typed. */
export function folderToUse(snapshot: Snapshot | undefined, typed: string): string {
  if (!snapshot || splitPath(typed).includes("")) return typed;
  return splitPath(typed).reduce((folder, name) => {
    const existing = (called: string): string | undefined => snapshot.folder(joinPath(folder, called))?.path;
    const alike = (): string | undefined =>
      snapshot
        .tree(folder)
        .entries()
        .find((entry) => entry.kind === "folder" && foldName(entry.name) === foldName(name))?.name;
    return existing(name) ?? existing(alike() ?? name) ?? joinPath(folder, name.normalize("NFC"));
  }, "");
}

/** The text with LF line ends. Throws if it can't be a page's. */
export function checkText(wiki: Wiki, typed: string): string {
  const text = withLineFeeds(typed).toWellFormed();
  wiki.checkPageSize(Buffer.byteLength(text));
  if (text.includes("\0"))
    throw new WikiError("BAD_INPUT", "The text holds a NUL character. Remove it and save again.");
  return text;
}

/** Creates or edits a page. Throws a Conflict if that would undo someone else's edit. */
export async function savePage(wiki: Wiki, save: Save): Promise<Saved> {
  const text = checkText(wiki, save.text);

  const forms = recent.get(wiki) ?? new LRUCache({ max: 1000 });
  recent.set(wiki, forms);
  const key = createHash("sha1")
    .update(JSON.stringify([save.base.id, save.address, save.author, text]))
    .digest("hex");
  const earlier = forms.get(key);
  const attempt = (async () => {
    const first = await earlier;
    if (first && wiki.tip().file(first.saved.path)?.id === first.blob) return first;
    const saved = await commitPage(wiki, { ...save, text });
    return { saved, blob: saved.commit ? wiki.snapshotAt(saved.commit).file(saved.path)?.id : undefined };
  })();
  forms.set(
    key,
    attempt.then(
      (outcome) => (outcome.blob ? outcome : null),
      () => null,
    ),
  );
  return (await attempt).saved;
}

async function commitPage(wiki: Wiki, save: Save): Promise<Saved> {
  const tip = wiki.tip();
  const path = pathToEdit(save.address, save.base, tip);
  const original = save.base.file(path);
  // Throws unless the editor could have held the whole of it.
  if (original) readText(wiki, original);
  const current = original && !tip.file(path) ? ((await movedTo(wiki, tip, path))?.path ?? path) : path;
  const summary = `${original ? "Edit" : "Create"} ${withoutPageExtension(current)}`;
  const { commit, parent, results } = await writeChanges(wiki, {
    ...save,
    summary,
    changes: [{ path, text: save.text }],
  });
  const [result] = results;
  return {
    path: result?.path ?? path,
    commit,
    mergedWith: commit && result?.merged ? parent : null,
    blended: (commit && result?.blended) || [],
    moved: result?.path !== path,
    convertedFrom: result?.convertedFrom ?? null,
  };
}
