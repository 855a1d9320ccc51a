import { createElement, queryOne } from "./dom.ts";

interface Result {
  data(): Promise<{ content: string; locations: number[]; meta: { title: string; place: string } }>;
}

interface Pagefind {
  mergeIndex(folder: string): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
}

const PER_PAGE = 10;
const SNIPPET_WORDS = 30;

/** Built from the text and not from Pagefind's excerpt, which is HTML. */
async function hitOf(result: Result, home: URL): Promise<HTMLElement> {
  const { content, locations, meta } = await result.data();
  // Pagefind parts the words of a script without spaces by zero-width ones.
  const spaced = !content.includes("\u200b");
  const from = Math.max(0, (locations.toSorted((a, b) => a - b)[0] ?? 0) - 5);
  const words = content.split(spaced ? /\s+/ : "\u200b").slice(from, from + SNIPPET_WORDS);
  const snippet = words.flatMap((word, n) => [
    locations.includes(from + n) ? createElement("mark", {}, word) : word,
    spaced ? " " : "",
  ]);
  const href = new URL(meta.place.split("/").map(encodeURIComponent).join("/"), home).href;
  const place = createElement("span", { className: "detail" }, meta.place.replace(/\.html$/, ""));
  return createElement(
    "li",
    {},
    createElement("a", { className: "subject", href }, meta.title),
    " ",
    place,
    createElement("p", {}, ...snippet),
  );
}

export async function searchWithoutServer(): Promise<void> {
  const form = queryOne<HTMLFormElement>("form[data-index]");
  const [count, list, more] = [queryOne(".count"), queryOne(".hits"), queryOne(".more-hits")];
  const query = new URLSearchParams(location.search).get("q")?.trim();
  if (!form || !count || !list || !more || !query) return;
  (queryOne("input", form) as HTMLInputElement).value = query;
  try {
    const part = (n: number): string => new URL(`${form.dataset.index}${n}/`, location.href).href;
    const pagefind: Pagefind = await import(`${part(0)}pagefind.js`);
    await Promise.all(
      Array.from({ length: Number(form.dataset.parts) - 1 }, (_, n) => pagefind.mergeIndex(part(n + 1))),
    );
    const { results } = await pagefind.search(query);
    const total = results.length;
    more.onclick = async () => {
      const home = new URL(form.dataset.home ?? "", location.href);
      list.append(...(await Promise.all(results.splice(0, PER_PAGE).map((result) => hitOf(result, home)))));
      more.hidden = results.length === 0;
    };
    more.click();
    count.textContent =
      total === 0 ? "No page matches." : `${total.toLocaleString("en")} ${total === 1 ? "page" : "pages"}`;
  } catch {
    count.textContent =
      "The search could not be loaded. It works when this site is opened through a web server.";
  }
}
