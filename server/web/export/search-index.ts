import { close, createIndex } from "pagefind";
import { CodedError } from "../../git/errors.ts";

export interface Searchable {
  /** Its place in the export. */
  readonly place: string;
  readonly title: string;
  readonly text: string;
}

const AT_ONCE = 64;

function check({ errors }: { errors: string[] }): void {
  if (errors.length > 0)
    throw new CodedError("SEARCH_FAILED", `Pagefind could not index the pages: ${errors.join("; ")}`);
}

/** Writes Pagefind's index and script into `folder`. */
export async function writeSearchIndex(
  folder: string,
  language: string,
  pages: Iterable<Searchable>,
): Promise<void> {
  try {
    const { index, errors } = await createIndex({ forceLanguage: language, includeCharacters: "+#" });
    check({ errors });
    const adding: Promise<{ errors: string[] }>[] = [];
    const drain = async (): Promise<void> => (await Promise.all(adding.splice(0))).forEach(check);
    for (const { place, title, text } of index ? pages : []) {
      // The script reads the place from `meta`, because Pagefind rewrites a URL.
      const record = {
        url: `/${encodeURIComponent(place)}`,
        content: `${title}\n${text}`,
        language,
        meta: { title, place },
      };
      if (index && adding.push(index.addCustomRecord(record)) === AT_ONCE) await drain();
    }
    await drain();
    if (index) check(await index.writeFiles({ outputPath: folder }));
  } finally {
    await close();
  }
}
