import { z } from "zod";
import { requireFile } from "../../wiki/read-file.ts";
import { listBacklinks, quoteBacklink } from "../../wiki/search/backlinks.ts";
import { plainText, searchPages } from "../../wiki/search/search.ts";
import { operation } from "./operation.ts";
import { Cursor } from "./paging.ts";
import { HIT, listSchema, pagingSchema, trueOrAbsent } from "./schemas.ts";

export const getSearch = operation({
  summary: "The pages that match, best first",
  input: pagingSchema(20).extend({ q: z.string().trim().min(1) }),
  output: listSchema(HIT),
  async run(request, input) {
    const cursor = await Cursor.read(request, input);
    const { items: hits, more, incomplete } = await searchPages(request.wiki, input.q, cursor);
    const items = hits.map(({ path, title, snippet }) => ({
      path,
      title: plainText(title),
      snippet: plainText(snippet),
    }));
    return { items, next: cursor.next(more), incomplete: trueOrAbsent(incomplete) };
  },
});

export const getBacklinks = operation({
  summary: "The pages that link to a file; each snippet is the line of the first link",
  input: pagingSchema(100),
  output: listSchema(HIT),
  async run(request, input) {
    const { wiki } = request;
    const cursor = await Cursor.read(request, input);
    const tip = wiki.tip();
    const target = requireFile(tip, request.path);
    const { items: pages, more, incomplete } = await listBacklinks(wiki, tip, target.path, cursor);
    const items = pages.map((page) => ({
      path: page.path,
      title: page.title,
      snippet: quoteBacklink(wiki, tip, page),
    }));
    return { items, next: cursor.next(more), incomplete: trueOrAbsent(incomplete) };
  },
});
