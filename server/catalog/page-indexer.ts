import { crc32 } from "node:zlib";
import type { Commit } from "../git/commit.ts";
import { type FileChange, type FileVersion, readableChangesBetween } from "../git/diff/tree-diff.ts";
import { EMPTY_TREE, type ObjectId } from "../git/object.ts";
import { parentFolder } from "../git/paths.ts";
import { SYMLINK_MODE } from "../git/tree.ts";
import type { Reference } from "../markdown/types.ts";
import type { Sql } from "../support/sqlite.ts";
import { indexingAfterwards, readState, writeState } from "./schema.ts";
import type { Job, SourceVersion } from "./source.ts";
import { fold, reversed, splitTerms, titleKey, wordsIn } from "./terms.ts";

const TERMS_BATCH = 2000;

const termText = (text: string): string => splitTerms(text).join(" ");

/**
 * Where too many pages match to rank them all, the lowest ids are taken. So an id follows from the path, and is the
 * same after a rebuild; it is lower in a folder nearer the top; and it is close to those of its neighbours.
 */
function idOf(path: string): number {
  const folder = parentFolder(path);
  return Math.min(folder.length, 255) * 2 ** 44 + (crc32(folder) >>> 12) * 2 ** 24 + (crc32(path) >>> 8);
}

/** Brings files, text, tags and links from the version that the catalog has to another, by how the two differ. */
export class PageIndexer {
  /** The keys of the links that may now lead elsewhere, and the pages whose anchors may have changed. */
  private readonly keys = new Set<string>();
  private readonly targets = new Set<string>();
  private readonly titleWords = new Set<string>();
  private readonly unindexed: [id: number, names: string, text: string][] = [];
  private symlinksChanged = false;
  private readonly version: SourceVersion;

  constructor(
    private readonly sql: Sql,
    private readonly job: Job,
    private readonly tip: Commit | null,
  ) {
    this.version = job.source.version(tip);
  }

  async update(): Promise<void> {
    const { sql, version, tip } = this;
    const state = readState(sql);
    const takeIn = (): Promise<void> => this.takeIn(state.root);
    await (state.root ? takeIn() : indexingAfterwards(sql, ["files", "aliases", "tags", "links"], takeIn));
    for (const word of this.titleWords)
      sql.run("INSERT OR IGNORE INTO title_words VALUES (?, ?)", word, reversed(word));

    this.forgetResolutions(this.symlinksChanged || state.rules !== version.rules);
    await this.resolveLinks();
    // One segment answers queries quicker than the many that a large update leaves.
    if (!state.root)
      sql.exec(
        "INSERT INTO terms (terms) VALUES ('optimize'); INSERT INTO name_terms (name_terms) VALUES ('optimize')",
      );
    writeState(sql, { pages: tip?.id ?? "", root: version.root, rules: version.rules });
  }

  /** The trees are compared twice, to count and to index, because all the files of a large wiki would fill memory. */
  private async takeIn(indexed: ObjectId | undefined): Promise<void> {
    const { source, pace, report } = this.job;
    const changes = (): Iterable<FileChange> =>
      readableChangesBetween(source.objects, indexed ?? EMPTY_TREE, this.version.root);
    let [done, total] = [0, 0];
    for (const _ of changes()) total++;
    report({ part: "pages", done, total });
    for (const change of changes()) {
      for (const { before, after } of source.visible([change])) {
        if (before) this.remove(before.path);
        if (after) this.write(after);
        if (indexed && !(before && after)) this.noteName((after ?? before)?.path ?? "");
        this.symlinksChanged ||= before?.mode === SYMLINK_MODE || after?.mode === SYMLINK_MODE;
      }
      done++;
      if (!pace.due) continue;
      report({ part: "pages", done, total });
      await pace.rest();
    }
    this.indexTerms();
  }

  /** FTS5 writes a segment whenever another table is written in between, so its rows go in together. */
  private indexTerms(): void {
    const rows = this.unindexed.splice(0).sort((a, b) => a[0] - b[0]);
    for (const row of rows) this.sql.run("INSERT INTO terms (rowid, names, text) VALUES (?, ?, ?)", ...row);
    for (const [id, names] of rows)
      this.sql.run("INSERT INTO name_terms (rowid, names) VALUES (?, ?)", id, names);
  }

  private noteName(name: string): void {
    for (const key of this.version.keysAffectedBy(name)) this.keys.add(key);
  }

  private remove(path: string): void {
    const { sql } = this;
    const [id] = sql.column<number>("SELECT id FROM files WHERE path = ?", path);
    if (id === undefined) return;
    this.targets.add(path);
    for (const { names, text } of sql.all<{ names: string; text: string }>(
      "SELECT names, text FROM texts WHERE file = ?",
      id,
    )) {
      sql.run(
        "INSERT INTO terms (terms, rowid, names, text) VALUES ('delete', ?, ?, ?)",
        id,
        names,
        termText(text),
      );
      sql.run("INSERT INTO name_terms (name_terms, rowid, names) VALUES ('delete', ?, ?)", id, names);
    }
    for (const key of sql.column("SELECT key FROM aliases WHERE file = ?", id)) this.noteName(key);
    for (const table of ["texts", "aliases", "tags", "links"])
      sql.run(`DELETE FROM ${table} WHERE file = ?`, id);
    sql.run("DELETE FROM files WHERE id = ?", id);
  }

  /** Null if the path is there already, as where two names in different encodings read alike. */
  private freeId(path: string): number | null {
    for (let id = idOf(path); ; id++) {
      const [holder] = this.sql.column("SELECT path FROM files WHERE id = ?", id);
      if (holder === undefined) return id;
      if (holder === path) return null;
    }
  }

  private write(file: FileVersion): void {
    const { sql } = this;
    const { nameKey, pathKey, page } = this.version.describe(file);
    const title = page && (page.title ?? page.label).slice(0, 300).toWellFormed();
    const key = title === null ? null : titleKey(title);
    const id = this.freeId(file.path);
    if (id === null) return;
    sql.run("INSERT INTO files VALUES (?, ?, ?, ?, ?, ?)", id, file.path, nameKey, pathKey, title, key);
    if (!page) return;

    const called = [
      ...new Set([key, ...[page.label, ...page.aliases].filter((name) => name !== title).map(titleKey)]),
    ].join(" ");
    const names = termText(called);
    // It must read back exactly, because removing a page from the index takes the terms that went in.
    const text = `${page.text} ${page.tags.join(" ")}`.replaceAll("\0", "").trim().toWellFormed();
    sql.run(
      "INSERT INTO texts VALUES (?, ?, ?, ?)",
      id,
      page.anchors && `\n${page.anchors.join("\n")}\n`,
      names,
      text,
    );
    if (this.unindexed.push([id, names, termText(text)]) === TERMS_BATCH) this.indexTerms();
    for (const word of wordsIn(called)) if (!word.isRun) this.titleWords.add(word.text);
    for (const tag of page.tags) sql.run("INSERT OR IGNORE INTO tags VALUES (?, ?, ?)", id, fold(tag), tag);
    for (const alias of page.aliasKeys) {
      sql.run("INSERT OR IGNORE INTO aliases VALUES (?, ?)", id, alias);
      this.noteName(alias);
    }
    for (const [n, { kind, target, line }] of page.links.filter((link) => !link.isDefinition).entries()) {
      sql.run(
        "INSERT INTO links (file, n, kind, written, line) VALUES (?, ?, ?, ?, ?)",
        id,
        n,
        kind,
        target,
        line,
      );
    }
  }

  private forgetResolutions(all: boolean): void {
    const forget = "UPDATE links SET state = NULL";
    if (all) this.sql.run(forget);
    for (const key of all ? [] : this.keys) this.sql.run(`${forget} WHERE key = ?1 OR other_key = ?1`, key);
    for (const path of all ? [] : this.targets) {
      const isGone = "NOT EXISTS (SELECT 1 FROM files WHERE path = ?1)";
      this.sql.run(`${forget} WHERE target = ?1 AND (anchor != '' OR ${isGone})`, path);
    }
  }

  private async resolveLinks(): Promise<void> {
    const { sql } = this;
    const { pace } = this.job;
    const unresolved = `SELECT file, n, kind, written AS target, path AS "from" FROM links JOIN files ON id = file WHERE state IS NULL LIMIT 1000`;
    for (
      let links = sql.all<Reference & { file: number; n: number }>(unresolved);
      links.length > 0;
      links = sql.all(unresolved)
    ) {
      for (const link of links) {
        const { keys, state, target, anchor } = await this.version.resolve(link);
        const verdict = state === "found" && this.lacksAnchor(target, anchor) ? "no anchor" : state;
        const values = [keys[0] ?? null, keys[1] ?? null, verdict, target, anchor, link.file, link.n];
        sql.run(
          "UPDATE links SET key = ?, other_key = ?, state = ?, target = ?, anchor = ? WHERE file = ? AND n = ?",
          ...values,
        );
        if (pace.due) await pace.rest();
      }
    }
  }

  private lacksAnchor(path: string, anchor: string): boolean {
    // Every browser knows `#top`.
    if (anchor === "" || anchor === "top") return false;
    const lacking = "SELECT 1 FROM files JOIN texts ON file = id WHERE path = ? AND instr(anchors, ?) = 0";
    return this.sql.get(lacking, path, `\n${anchor.toLowerCase()}\n`) !== undefined;
  }
}
