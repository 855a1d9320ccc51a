import { GitError } from "../git/errors.ts";
import { filesUnder, type PathEntry } from "../git/lookup.ts";
import { checkNewName } from "../git/names.ts";
import { Pace } from "../git/pace.ts";
import { folderOf, joinPath, nameOf } from "../git/paths.ts";
import { WikiError } from "./errors.ts";
import { isHidden, isPage, newPagePath, pageExtension, withoutPageExtension } from "./file-names.ts";
import { folderToUse } from "./save.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";
import { type Intent, type Write, writeChanges } from "./write.ts";

/** The path that `to` means for `source`. A page keeps its extension, and `folder/` keeps the name too. */
function destinationOf(tip: Snapshot, source: PathEntry, to: string): string {
  const typed = to.trim().replace(/^\/+(?=.)/, "");
  if (typed === "") throw new WikiError("BAD_NAME", "Type the new name.");
  const folder = folderToUse(tip, folderOf(typed));
  const name = (nameOf(typed) || source.name).normalize("NFC");
  if (source.kind === "folder" || !isPage(source.path)) return joinPath(folder, name);

  const page = joinPath(folder, newPagePath(name, pageExtension(source.path)));
  const rival = tip.locatePage(withoutPageExtension(page));
  if (rival && rival.path !== source.path && tip.file(source.path)) {
    throw new GitError(
      "PATH_TAKEN",
      `There already is a page “${withoutPageExtension(rival.path)}”. Choose another name.`,
    );
  }
  return page;
}

/** Hidden files are not ours to change, so a folder that holds any is moved file by file, and they stay. */
async function movesOf(
  wiki: Wiki,
  source: PathEntry,
  path: string,
): Promise<Pick<Write, "changes" | "portable">> {
  const paths: string[] = [];
  for await (const file of filesUnder(wiki.objects, source, new Pace())) paths.push(file.path);
  if (!paths.some(isHidden)) return { changes: [{ path, from: source.path }] };
  const tip = wiki.tip();
  if (tip.entry(path)) throw new GitError("PATH_TAKEN", `“${path}” already exists.`);
  for (const name of path.split("/")) checkNewName(name, true);
  const changes = paths
    .filter((from) => !isHidden(from))
    .map((from) => ({ from, path: path + from.slice(source.path.length) }));
  return { changes, portable: false };
}

/** Moves a page, an attachment or a folder, and answers its new path. It never replaces anything. */
export async function move(wiki: Wiki, intent: Intent, source: PathEntry, to: string): Promise<string> {
  const path = destinationOf(wiki.tip(), source, to);
  if (path === source.path) return path;
  const summary = `Move ${withoutPageExtension(source.path)} to ${withoutPageExtension(path)}`;
  await writeChanges(wiki, { ...intent, summary, ...(await movesOf(wiki, source, path)) });
  return path;
}
