import { GitError } from "../git/errors.ts";
import type { PathEntry } from "../git/lookup.ts";
import { folderOf, joinPath, nameOf } from "../git/paths.ts";
import { WikiError } from "./errors.ts";
import { isPage, newPagePath, pageExtension, withoutPageExtension } from "./file-names.ts";
import { folderToUse } from "./save.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";
import { type Intent, writeChanges } from "./write.ts";

/** The path that `to` means for `source`. A page keeps its extension, and `folder/` keeps the name too. */
function destinationOf(tip: Snapshot, source: PathEntry, to: string): string {
  const typed = to.trim().replace(/^\/+(?=.)/, "");
  if (typed === "") throw new WikiError("BAD_NAME", "Type the new name.");
  const folder = folderToUse(tip, folderOf(typed));
  const path = joinPath(folder, nameOf(typed) || source.name).normalize("NFC");
  if (source.kind === "folder" || !isPage(source.path)) return path;

  const page = newPagePath(path, pageExtension(source.path));
  const rival = tip.locatePage(withoutPageExtension(page));
  if (rival && rival.path !== source.path && tip.file(source.path)) {
    throw new GitError(
      "PATH_TAKEN",
      `There already is a page “${withoutPageExtension(rival.path)}”. Choose another name.`,
    );
  }
  return page;
}

/** Moves a page, an attachment or a folder, and answers its new path. It never replaces anything. */
export async function move(wiki: Wiki, intent: Intent, source: PathEntry, to: string): Promise<string> {
  const path = destinationOf(wiki.tip(), source, to);
  if (path === source.path) return path;
  const summary = `Move ${withoutPageExtension(source.path)} to ${withoutPageExtension(path)}`;
  await writeChanges(wiki, { ...intent, summary, changes: [{ path, from: source.path }] });
  return path;
}
