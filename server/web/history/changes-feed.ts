import { recentChanges } from "../../wiki/history/recent-changes.ts";
import { takeSlice } from "../../wiki/slice.ts";
import type { WebRequest } from "../http/request.ts";
import { readChangeFilter } from "./change-filter.ts";
import { FEED_LENGTH, sendFeed } from "./feed.ts";

const FILES_NAMED = 10;

export async function GET(request: WebRequest): Promise<void> {
  const { wiki, snapshot, urls } = request.current();
  const filter = readChangeFilter(request);
  const changes = recentChanges(wiki, snapshot, { ...filter, files: FILES_NAMED, signal: request.signal });
  const { items } = await takeSlice(changes, 0, FEED_LENGTH);
  await sendFeed(request, {
    title: `Recent changes · ${wiki.titleAt(snapshot)}`,
    self: urls.to("changesFeed", "", filter),
    href: urls.to("changes", "", filter),
    items: items.map((changeset) => ({ ...changeset, href: urls.to("commit", changeset.commit.id) })),
  });
}
