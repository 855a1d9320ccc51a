import type { Sql } from "../support/sqlite.ts";
import type { PageContent } from "./source.ts";
import { reversed, splitTerms, titleKey, wordsIn } from "./terms.ts";

/** A page's row in the full-text tables. Each field is its terms, with spaces between them. */
interface TermsRow {
  readonly id: number;
  readonly names: string;
  readonly text: string;
}

const BATCH_SIZE = 2000;

function joinTerms(text: string): string {
  return splitTerms(text).join(" ");
}

/** Returns the words of all that a page is called: its title, its file name and its aliases. */
function joinNames(title: string, { label, aliases }: PageContent): string {
  const keys = [title, label, ...aliases].map(titleKey);
  return [...new Set(keys)].join(" ");
}

/** Stores the text and the names of pages, for search. */
export class TextIndexer {
  private readonly waitingRows: TermsRow[] = [];
  private readonly titleWords = new Set<string>();

  constructor(private readonly sql: Sql) {}

  add(id: number, title: string, page: PageContent): void {
    const allNames = joinNames(title, page);
    const names = joinTerms(allNames);
    // SQLite must return this text exactly, because FTS5 removes a row by being given the terms that went in.
    const text = `${page.text} ${page.tags.join(" ")}`.replaceAll("\0", "").trim().toWellFormed();
    const anchors = page.anchors ? `\n${page.anchors.join("\n")}\n` : null;
    this.sql.run("INSERT INTO texts VALUES (?, ?, ?, ?)", id, anchors, names, text);

    this.waitingRows.push({ id, names, text: joinTerms(text) });
    if (this.waitingRows.length === BATCH_SIZE) this.writeTerms();
    for (const word of wordsIn(allNames)) {
      if (!word.isRun) this.titleWords.add(word.text);
    }
  }

  remove(id: number): void {
    const { sql } = this;
    const row = sql.get<{ names: string; text: string }>("SELECT names, text FROM texts WHERE file = ?", id);
    if (!row) return;
    const { names } = row;
    const text = joinTerms(row.text);
    sql.run("INSERT INTO terms (terms, rowid, names, text) VALUES ('delete', ?, ?, ?)", id, names, text);
    sql.run("INSERT INTO name_terms (name_terms, rowid, names) VALUES ('delete', ?, ?)", id, names);
    sql.run("DELETE FROM texts WHERE file = ?", id);
  }

  /** Writes what `add` has held back. */
  finish(): void {
    this.writeTerms();
    for (const word of this.titleWords) {
      this.sql.run("INSERT OR IGNORE INTO title_words VALUES (?, ?)", word, reversed(word));
    }
  }

  /** Merges the many FTS5 segments that a large update leaves into one, which is quicker to search. */
  optimize(): void {
    this.sql.exec("INSERT INTO terms (terms) VALUES ('optimize')");
    this.sql.exec("INSERT INTO name_terms (name_terms) VALUES ('optimize')");
  }

  /** FTS5 starts a new segment whenever another table is written in between, so its rows go in together. */
  private writeTerms(): void {
    const { sql } = this;
    const rows = this.waitingRows.splice(0).sort((a, b) => a.id - b.id);
    for (const { id, names, text } of rows) {
      sql.run("INSERT INTO terms (rowid, names, text) VALUES (?, ?, ?)", id, names, text);
    }
    for (const { id, names } of rows) {
      sql.run("INSERT INTO name_terms (rowid, names) VALUES (?, ?)", id, names);
    }
  }
}
