import { pagesAffectedByMove } from "../../catalog/pages.ts";
import { GitError } from "../../git/errors.ts";
import { filesUnder, type PathEntry } from "../../git/lookup.ts";
import { checkNewName } from "../../git/names.ts";
import { baseName, isWithin, joinPath, parentFolder } from "../../git/paths.ts";
import { TreeBuilder, type TreeChange, type TreeOptions } from "../../git/tree-builder.ts";
import { hasCode } from "../../support/errors.ts";
import { Pace } from "../../support/pace.ts";
import { WikiError } from "../errors.ts";
import { isHidden, isPage, newPagePath, pageExtension, withoutPageExtension } from "../file-names.ts";
import { pathSince } from "../history/follow-moves.ts";
import { Finder } from "../links/finder.ts";
import { NameIndex } from "../links/name-index.ts";
import { linkKey } from "../links/resolve.ts";
import { type Moved, rewriteLinks } from "../links/rewrite.ts";
import { readText } from "../page-text.ts";
import { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { compute } from "../workers/pool.ts";
import { Conflict } from "./conflict.ts";
import { folderToUse } from "./typed-paths.ts";
import { type Intent, writeChanges } from "./write.ts";

/** A page whose links a move changes. */
export interface Rewrite {
  readonly path: string;
  readonly before: string;
  readonly text: string;
}

/** All that a move does, worked out against one version of the wiki. */
export interface MovePlan extends TreeOptions {
  readonly base: Snapshot;
  readonly from: string;
  readonly path: string;
  readonly moves: readonly TreeChange[];
  readonly rewrites: readonly Rewrite[];
  /** Pages that link to it but can't be changed here, because they are too large. */
  readonly skipped: readonly string[];
}

const CATALOG_WAIT_MS = 20_000;
const MAX_ATTEMPTS = 3;

/** The path that `to` means for `source`. A page keeps its extension, and `folder/` keeps the name too. */
function destinationOf(tip: Snapshot, source: PathEntry, to: string): string {
  const typed = to.trim().replace(/^\/+(?=.)/, "");
  if (typed === "") throw new WikiError("BAD_NAME", "Type the new name.");
  const folder = folderToUse(tip, parentFolder(typed));
  const name = (baseName(typed) || source.name).normalize("NFC");
  if (source.kind === "folder" || !isPage(source.path)) return joinPath(folder, name);

  const page = joinPath(folder, newPagePath(name, pageExtension(source.path)));
  const rival = tip.locatePage(withoutPageExtension(page));
  if (rival && rival.path !== source.path) {
    throw new GitError(
      "PATH_TAKEN",
      `There already is a page “${withoutPageExtension(rival.path)}”. Choose another name.`,
    );
  }
  return page;
}

/** Hidden files are not ours to change, so a folder that holds any is moved file by file, and they stay. */
function movesOf(
  tip: Snapshot,
  from: string,
  path: string,
  files: readonly string[],
): Pick<MovePlan, "moves" | "portable"> {
  if (!files.some(isHidden)) return { moves: [{ path, from }] };
  if (tip.entry(path)) throw new GitError("PATH_TAKEN", `“${path}” already exists. Choose another name.`);
  for (const name of path.split("/")) checkNewName(name, true);
  return {
    moves: files
      .filter((file) => !isHidden(file))
      .map((file) => ({ from: file, path: path + file.slice(from.length) })),
    portable: false,
  };
}

/** The wiki as it would be after the moves. Its new trees are never written. */
function imagine(
  wiki: Wiki,
  base: Snapshot,
  { moves, portable }: Pick<MovePlan, "moves" | "portable">,
): Finder {
  const builder = new TreeBuilder(wiki.objects, base.root, { portable });
  for (const change of moves) builder.apply(change);
  const { id, trees } = builder.finish();
  const objects = wiki.objects.withTrees(trees);
  const names = new NameIndex(objects, { root: base.root, names: wiki.names });
  return new Finder(names, new Snapshot(objects, base.commit && { ...base.commit, tree: id }, ""), true);
}

/** Works out a move of a page, an attachment or a folder, without making it. */
export async function planMove(wiki: Wiki, base: Snapshot, source: PathEntry, to: string): Promise<MovePlan> {
  const from = source.path;
  const path = destinationOf(base, source, to);
  if (path === from) return { base, from, path, moves: [], rewrites: [], skipped: [] };
  const pace = new Pace();
  const files: string[] = [];
  for await (const file of filesUnder(wiki.objects, source, pace)) files.push(file.path);
  const moving = movesOf(base, from, path, files);
  const moved: Moved = {
    before: new Finder(wiki.names, base, true),
    after: imagine(wiki, base, moving),
    pathAfter: (old) => (isWithin(from, old) ? path + old.slice(from.length) : old),
  };

  // A link to another file of the same name may come to lead to the one that moves.
  const keys = [...new Set([path, ...files].map((file) => linkKey(baseName(file))))];
  const ready = await wiki.catalog.ready("pages", CATALOG_WAIT_MS);
  const affected = ready ? wiki.catalog.read("pages", (sql) => pagesAffectedByMove(sql, from, keys)) : null;
  if (!affected)
    throw new WikiError(
      "NOT_READY",
      "The wiki's links are still being indexed, and a move has to update them. Try again in a moment.",
    );

  const rewrites: Rewrite[] = [];
  const skipped: string[] = [];
  for (const page of affected.flatMap((other) => base.file(other) ?? [])) {
    try {
      const before = readText(wiki, page).text;
      const links = await compute("links", { source: before, path: page.path });
      const text = await rewriteLinks(moved, before, page.path, links);
      if (text !== before) rewrites.push({ path: page.path, before, text });
    } catch (error) {
      if (!hasCode(error, "TOO_SLOW", "TOO_LARGE")) throw error;
      skipped.push(page.path);
    }
    if (pace.due) await pace.rest();
  }
  return { base, from, path, ...moving, rewrites, skipped };
}

/** `source`, which is in `base`, as it is now. An edit made since then moves with it. */
async function sourceNow(wiki: Wiki, base: Snapshot, tip: Snapshot, source: PathEntry): Promise<PathEntry> {
  const unchanged = source.kind === "folder" || base.id === tip.id;
  const path = unchanged ? source.path : await pathSince(wiki, base, tip, source.path);
  const now = path === null ? null : source.kind === "folder" ? tip.folder(path) : tip.locateItself(path);
  if (!now) throw new Conflict(source.path, "deleted", tip);
  return now;
}

/** Moves it and updates the links, as one commit, and answers its new path. It never replaces anything. */
export async function move(wiki: Wiki, intent: Intent, source: PathEntry, to: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const tip = wiki.tip();
    const { base, from, path, moves, portable, rewrites } = await planMove(
      wiki,
      tip,
      await sourceNow(wiki, intent.base, tip, source),
      to,
    );
    const summary = `Move ${withoutPageExtension(from)} to ${withoutPageExtension(path)}`;
    const changes = [...rewrites.map((rewrite) => ({ path: rewrite.path, text: rewrite.text })), ...moves];
    try {
      await writeChanges(wiki, { ...intent, base, summary, portable, changes });
      return path;
    } catch (error) {
      // Someone changed one of the links just now.
      if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
