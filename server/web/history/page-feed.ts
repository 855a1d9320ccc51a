import { fileLabel } from "../../wiki/file-names.ts";
import { summarizeChange } from "../../wiki/history/commit.ts";
import { requirePathInHistory } from "../../wiki/history/follow-moves.ts";
import { fileHistory, type Revision } from "../../wiki/history/history.ts";
import { takeSlice } from "../../wiki/slice.ts";
import type { WebRequest } from "../http/request.ts";
import type { Urls } from "../http/urls.ts";
import { FEED_LENGTH, type FeedItem, sendFeed } from "./feed.ts";

export async function GET(request: WebRequest): Promise<void> {
  const { wiki, snapshot, urls } = request.current();
  const path = await requirePathInHistory(wiki, snapshot, request.path, request.signal);
  const { items } = await takeSlice(fileHistory(wiki, snapshot, path, request.signal), 0, FEED_LENGTH);
  await sendFeed(request, {
    title: `${fileLabel(path)} · ${wiki.titleAt(snapshot)}`,
    self: urls.to("feed", request.path),
    href: urls.to("history", request.path),
    items: items.map((revision) => feedItem(urls, revision)),
  });
}

function feedItem(urls: Urls, revision: Revision): FeedItem {
  const { commit } = revision;
  const href = urls.to("diff", summarizeChange(revision).path, { to: commit.id });
  return { commit, changes: [revision], total: 1, href };
}
