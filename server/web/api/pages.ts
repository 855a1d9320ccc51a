import { z } from "zod";
import { backlinks, findTitle } from "../../catalog/pages.ts";
import { parseQuery } from "../../catalog/query.ts";
import { search } from "../../catalog/search.ts";
import type { Piece } from "../../catalog/snippet.ts";
import { readAll } from "../../git/content.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { parentFolder, pathInside } from "../../git/paths.ts";
import { decodeText } from "../../text/encoding.ts";
import { askCatalog } from "../../wiki/ask-catalog.ts";
import { formatBytes, WikiError } from "../../wiki/errors.ts";
import { fileLabel, isPage } from "../../wiki/file-names.ts";
import { takeSlice } from "../../wiki/history/history.ts";
import { openFile } from "../../wiki/lfs/open-file.ts";
import { allPages, type Item } from "../../wiki/listing.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import { renderPage, type View } from "../../wiki/rendering.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { operation } from "./operation.ts";
import { Place } from "./paging.ts";
import { FILE, HIT, listOf, NOTHING, PAGE, paging, revision, STATUS } from "./schemas.ts";

const SNIPPET_LENGTH = 200;

export function fileAt(snapshot: Snapshot, path: string): PathEntry {
  const file = snapshot.file(path);
  if (!file)
    throw new WikiError("NOT_FOUND", `There is no file “${path}”. Give its whole name, with the extension.`);
  return file;
}

async function rendered(view: View, file: PathEntry): Promise<{ title: string; html: string | null }> {
  const content = isPage(file.path) ? await renderPage(view, file, { use: "preview" }) : null;
  const title = fileLabel(file.path);
  if (content?.kind === "rendered")
    return { title: content.title ?? title, html: content.heading + content.html };
  return { title, html: content?.kind === "source" ? `<pre>\n${content.html}</pre>` : null };
}

export const status = operation({
  summary: "The latest commit, and whether search and backlinks have reached it",
  input: NOTHING,
  output: STATUS,
  async run({ wiki }) {
    const { id } = wiki.tip();
    await wiki.catalog.ready("history", 0);
    const { pages, history } = wiki.catalog.state;
    return { commit: id || null, indexed: pages === id && history === id };
  },
});

export const listPages = operation({
  summary: "The pages whose path starts with a prefix",
  input: paging(100).extend({ prefix: z.string().default(""), rev: revision.optional() }),
  output: listOf(PAGE),
  async run(request, input) {
    const place = await Place.of(request, input);
    const [{ wiki }, { snapshot }, folder] = [request, place, parentFolder(input.prefix)];
    function* matching(): Generator<Item> {
      for (const page of allPages(snapshot, pathInside(folder, place.after) ?? "", folder))
        if (page.path.startsWith(input.prefix)) yield page;
    }
    const { items: pages, more } = await takeSlice(matching(), 0, place.limit);
    const { value: titles } = await askCatalog(wiki, "pages", (sql) =>
      wiki.catalog.state.root === snapshot.root ? pages.map(({ path }) => findTitle(sql, path)) : null,
    );
    const items: z.output<typeof PAGE>[] = [];
    for (const [index, { path }] of pages.entries()) {
      const title =
        titles?.[index] ?? (await rendered({ ...request.current(), snapshot }, fileAt(snapshot, path))).title;
      items.push({ path, title });
    }
    return { items, next: place.next(more, pages.at(-1)?.path) };
  },
});

export const getFile = operation({
  summary: "A page or an attachment",
  input: z.object({ rev: revision.optional() }),
  output: FILE,
  async run(request) {
    const view = await request.view();
    const { limits } = view.wiki;
    const file = fileAt(view.snapshot, request.path);
    const opened = openFile(view.wiki, file);
    if (opened.size > limits.pageBytes) {
      const raw = view.urls.to("raw", file.path);
      throw new WikiError(
        "TOO_LARGE",
        `“${file.path}” is over ${formatBytes(limits.pageBytes)}. Fetch it from ${raw}.`,
      );
    }
    const bytes = await readAll(opened.stream());
    const decoded = decodeText(bytes);
    // An attachment is text only if it can be written back exactly.
    const text = isPage(file.path)
      ? decoded?.text
      : decoded && Buffer.from(bytes.toString()).equals(bytes)
        ? bytes.toString()
        : undefined;
    const content =
      text === undefined
        ? { content: bytes.toString("base64"), encoding: "base64" as const }
        : { content: text };
    return {
      path: file.path,
      commit: view.snapshot.id,
      blob: file.id,
      ...content,
      ...(await rendered(view, file)),
    };
  },
});

export const searchPages = operation({
  summary: "The pages that match, best first",
  input: paging(20).extend({ q: z.string().trim().min(1) }),
  output: listOf(HIT),
  async run(request, input) {
    const place = await Place.of(request, input);
    const range = { from: place.skip, count: place.limit, pool: Number.MAX_SAFE_INTEGER };
    const { value, incomplete } = await askCatalog(request.wiki, "pages", (sql) =>
      search(sql, parseQuery(input.q), range),
    );
    const plain = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join("");
    return {
      items: (value?.hits ?? []).map(({ path, title, snippet }) => ({
        path,
        title: plain(title),
        snippet: plain(snippet),
      })),
      next: place.next(value?.more ?? false),
      ...(incomplete && { incomplete: true as const }),
    };
  },
});

export const listBacklinks = operation({
  summary: "The pages that link to a file; each snippet is the line of the first link",
  input: paging(100),
  output: listOf(HIT),
  async run(request, input) {
    const [{ wiki }, place] = [request, await Place.of(request, input)];
    const snapshot = wiki.tip();
    const { path: target } = fileAt(snapshot, request.path);
    const { value, incomplete } = await askCatalog(wiki, "pages", (sql) =>
      backlinks(sql, target, place.skip, place.limit + 1),
    );
    const items = (value ?? []).slice(0, place.limit).flatMap(({ path, title, line }) => {
      const page = snapshot.file(path);
      const text = page && textIfAny(wiki, page)?.split("\n", line).at(-1);
      return page
        ? [{ path, title, snippet: (text ?? "").trim().slice(0, SNIPPET_LENGTH).toWellFormed() }]
        : [];
    });
    return {
      items,
      next: place.next((value?.length ?? 0) > place.limit),
      ...(incomplete && { incomplete: true as const }),
    };
  },
});
