import { recentChanges, takeSlice } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { changeFilter } from "./changes.ts";
import { buildFeed, ENTRIES, sendFeed } from "./feed.ts";

const FILES_NAMED = 10;

export async function GET(request: WebRequest): Promise<void> {
  const { wiki, snapshot, urls } = request.current();
  const filter = changeFilter(request);
  const { items } = await takeSlice(
    recentChanges(wiki, snapshot, { ...filter, files: FILES_NAMED, signal: request.signal }),
    0,
    ENTRIES,
  );
  const paths = { self: urls.to("changesFeed", "", filter), href: urls.to("changes", "", filter) };
  const changesets = items.map((item) => ({ ...item, href: urls.to("commit", item.commit.id) }));
  await sendFeed(
    request,
    buildFeed(request, `Recent changes · ${wiki.titleAt(snapshot)}`, paths, changesets),
  );
}
