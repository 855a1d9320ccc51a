import { createElement, queryOne } from "./dom.ts";

interface Result {
  /** `locations` are the numbers of the words that matched. `meta.path` is the path of the page's HTML file. */
  data(): Promise<{ content: string; locations: number[]; meta: { title: string; path: string } }>;
}

interface Pagefind {
  mergeIndex(folder: string): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
}

const PER_PAGE = 10;
const SNIPPET_WORDS = 30;
const WORDS_BEFORE_MATCH = 5;
/** Pagefind puts this between the words of a language that is written without spaces, such as Japanese. */
const ZERO_WIDTH_SPACE = "\u200b";

/** The words around the first match. It is built from the text, because Pagefind's own excerpt is HTML. */
function buildSnippet(content: string, locations: number[]): HTMLElement {
  const hasSpaces = !content.includes(ZERO_WIDTH_SPACE);
  const words = content.split(hasSpaces ? /\s+/ : ZERO_WIDTH_SPACE);
  const [firstMatch = 0] = locations.toSorted((a, b) => a - b);
  const start = Math.max(0, firstMatch - WORDS_BEFORE_MATCH);

  const snippet = createElement("p", {});
  for (const [offset, word] of words.slice(start, start + SNIPPET_WORDS).entries()) {
    const isMatch = locations.includes(start + offset);
    snippet.append(isMatch ? createElement("mark", {}, word) : word);
    if (hasSpaces) snippet.append(" ");
  }
  return snippet;
}

async function buildHit(result: Result, home: URL): Promise<HTMLElement> {
  const { content, locations, meta } = await result.data();
  const encodedPath = meta.path.split("/").map(encodeURIComponent).join("/");
  const link = createElement(
    "a",
    { className: "subject", href: new URL(encodedPath, home).href },
    meta.title,
  );
  const path = createElement("span", { className: "detail" }, meta.path.replace(/\.html$/, ""));
  return createElement("li", {}, link, " ", path, buildSnippet(content, locations));
}

/** The search index of a large wiki is built in numbered parts. They are loaded together and searched as one. */
async function loadPagefind({ dataset }: HTMLFormElement): Promise<Pagefind> {
  const partUrl = (part: number): string => new URL(`${dataset.index}${part}/`, location.href).href;
  const pagefind: Pagefind = await import(`${partUrl(0)}pagefind.js`);
  const merging: Promise<void>[] = [];
  for (let part = 1; part < Number(dataset.parts); part++) merging.push(pagefind.mergeIndex(partUrl(part)));
  await Promise.all(merging);
  return pagefind;
}

function describeCount(count: number): string {
  if (count === 0) return "No page matches.";
  if (count === 1) return "1 page";
  return `${count.toLocaleString("en")} pages`;
}

/** Fills the search screen of an exported site with the results for the `?q=` in its URL. */
export async function searchWithoutServer(): Promise<void> {
  const form = queryOne<HTMLFormElement>("form[data-index]");
  const status = queryOne(".count");
  const list = queryOne(".hits");
  const moreButton = queryOne(".more-hits");
  const query = new URLSearchParams(location.search).get("q")?.trim();
  if (!form || !status || !list || !moreButton || !query) return;
  const input = queryOne("input", form) as HTMLInputElement;
  input.value = query;

  try {
    const pagefind = await loadPagefind(form);
    const { results } = await pagefind.search(query);
    status.textContent = describeCount(results.length);
    const home = new URL(form.dataset.home ?? "", location.href);
    moreButton.onclick = async () => {
      const next = results.splice(0, PER_PAGE);
      const hits = await Promise.all(next.map((result) => buildHit(result, home)));
      list.append(...hits);
      moreButton.hidden = results.length === 0;
    };
    moreButton.click();
  } catch {
    status.textContent =
      "The search could not be loaded. It works when this site is opened through a web server.";
  }
}
