import { join } from "node:path";
import { close, createIndex } from "pagefind";
import { CodedError } from "../../support/errors.ts";

export interface Searchable {
  /** Its place in the export. */
  readonly place: string;
  readonly title: string;
  readonly text: string;
}

const AT_ONCE = 64;
/** In characters. A part of this size takes Pagefind a few hundred megabytes. */
const PART_SIZE = 5_000_000;
const PAGE_OVERHEAD = 300;

function check({ errors }: { errors: string[] }): void {
  if (errors.length > 0)
    throw new CodedError(
      "SEARCH_FAILED",
      `Pagefind could not index the pages: ${errors.join("; ")}. Check that the disk has room, and export again.`,
    );
}

async function writePart(folder: string, language: string, pages: Iterable<Searchable>): Promise<void> {
  try {
    const { index, errors } = await createIndex({ forceLanguage: language, includeCharacters: "+#" });
    if (!index) return check({ errors });
    const adding: Promise<{ errors: string[] }>[] = [];
    const drain = async (): Promise<void> => (await Promise.all(adding.splice(0))).forEach(check);
    for (const { place, title, text } of pages) {
      // The script reads the place from `meta`, because Pagefind rewrites a URL.
      const record = {
        url: `/${encodeURIComponent(place)}`,
        content: `${title}\n${text}`,
        language,
        meta: { title, place },
      };
      if (adding.push(index.addCustomRecord(record)) === AT_ONCE) await drain();
    }
    await drain();
    check(await index.writeFiles({ outputPath: folder }));
  } finally {
    await close();
  }
}

/**
 * Writes Pagefind's index and script into the folders `0`, `1`, … of `folder`, and answers how many. Pagefind holds
 * a whole index in memory, so a large wiki gets several, which the browser searches as one.
 */
export async function writeSearchIndex(
  folder: string,
  language: string,
  pages: Iterator<Searchable>,
): Promise<number> {
  let next = pages.next();
  function* part(): Generator<Searchable> {
    for (let size = 0; !next.done && size < PART_SIZE; next = pages.next()) {
      size += next.value.text.length + PAGE_OVERHEAD;
      yield next.value;
    }
  }
  let parts = 0;
  do await writePart(join(folder, String(parts++)), language, part());
  while (!next.done);
  return parts;
}
