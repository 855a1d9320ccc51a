import { withoutRenameTrailers } from "../../git/diff/rename-trailers.ts";
import { changedPath } from "../../git/diff/tree-diff.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel, withoutPageExtension } from "../../wiki/file-names.ts";
import { pathInHistory } from "../../wiki/history/follow-moves.ts";
import { type Changeset, fileHistory, recentChanges, takeSlice } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFeed } from "../http/templates.ts";
import { commitModel } from "../layout/parts.ts";
import { changeFilter } from "./changes.ts";
import { describeChange } from "./revisions.ts";

/** Every URL in it is absolute. */
export interface Feed {
  readonly title: string;
  readonly self: string;
  readonly href: string;
  readonly updated: string;
  readonly entries: readonly Readonly<
    Record<"id" | "title" | "author" | "updated" | "href" | "summary", string>
  >[];
}

const ENTRIES = 30;
const FILES_NAMED = 10;

function feedOf(
  request: WebRequest,
  title: string,
  paths: { self: string; href: string },
  changesets: readonly (Changeset & { href: string })[],
): Feed {
  const { origin, urls } = request;
  const entries = changesets.map(({ commit, changes, total, href }) => {
    const { subject, author } = commitModel(urls, commit);
    const files = changes.map(
      (change) => `${withoutPageExtension(changedPath(change))}: ${describeChange(change) ?? "Edited"}`,
    );
    const rest = total > changes.length ? [`and ${total - changes.length} more`] : [];
    const summary = [withoutRenameTrailers(commit.message).slice(0, 2000), "", ...files, ...rest].join("\n");
    return {
      id: `urn:sha1:${commit.id}`,
      title: subject,
      author,
      updated: commit.committer.date.toISOString(),
      href: origin + href,
      summary,
    };
  });
  return {
    title,
    self: origin + paths.self,
    href: origin + paths.href,
    updated: entries[0]?.updated ?? new Date(0).toISOString(),
    entries,
  };
}

export async function sendChangesFeed(request: WebRequest): Promise<void> {
  const { wiki, snapshot, urls } = request.current();
  const filter = changeFilter(request);
  const { items } = await takeSlice(
    recentChanges(wiki, snapshot, { ...filter, files: FILES_NAMED, signal: request.signal }),
    0,
    ENTRIES,
  );
  const paths = { self: urls.to("changesFeed", "", filter), href: urls.to("changes", "", filter) };
  const changesets = items.map((item) => ({ ...item, href: urls.to("commit", item.commit.id) }));
  await sendFeed(request, feedOf(request, `Recent changes · ${wiki.titleAt(snapshot)}`, paths, changesets));
}

export async function sendPageFeed(request: WebRequest): Promise<void> {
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
    feedOf(request, `${fileLabel(path)} · ${wiki.titleAt(snapshot)}`, paths, changesets),
  );
}
