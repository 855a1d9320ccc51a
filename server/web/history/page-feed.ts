import { changedPath } from "../../git/diff/tree-diff.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { pathInHistory } from "../../wiki/history/follow-moves.ts";
import { fileHistory, takeSlice } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { buildFeed, ENTRIES, sendFeed } from "./feed.ts";

export async function GET(request: WebRequest): Promise<void> {
  const { wiki, snapshot, urls } = request.current();
  const path = await pathInHistory(wiki, snapshot, request.path, request.signal);
  if (path === null) throw noSuch("page", request.path);
  const { items } = await takeSlice(fileHistory(wiki, snapshot, path, request.signal), 0, ENTRIES);
  const changesets = items.map((revision) => {
    const { commit } = revision;
    return {
      commit,
      changes: [revision],
      total: 1,
      href: urls.to("diff", changedPath(revision), { to: commit.id }),
    };
  });
  const paths = { self: urls.to("feed", request.path), href: urls.to("history", request.path) };
  await sendFeed(
    request,
    buildFeed(request, `${fileLabel(path)} · ${wiki.titleAt(snapshot)}`, paths, changesets),
  );
}
