import { withoutRenameTrailers } from "../../git/diff/rename-trailers.ts";
import { pathOf } from "../../git/diff/tree-diff.ts";
import { noSuch } from "../../wiki/errors.ts";
import { labelOf, withoutPageExtension } from "../../wiki/file-names.ts";
import { pathInHistory } from "../../wiki/history/follow-moves.ts";
import { type Changeset, historyOf, recentChanges, sliceOf } from "../../wiki/history/history.ts";
import type { Visit } from "../http/request.ts";
import { sendFeed } from "../http/templates.ts";
import { commitModel } from "../layout/parts.ts";
import { changeFilter } from "./changes.ts";
import { eventOf } from "./revisions.ts";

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
  visit: Visit,
  title: string,
  paths: { self: string; href: string },
  changesets: readonly (Changeset & { href: string })[],
): Feed {
  const { origin, urls } = visit;
  const entries = changesets.map(({ commit, changes, total, href }) => {
    const { subject, author } = commitModel(urls, commit);
    const files = changes.map(
      (change) => `${withoutPageExtension(pathOf(change))}: ${eventOf(change) ?? "Edited"}`,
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

export async function sendChangesFeed(visit: Visit): Promise<void> {
  const { wiki, snapshot, urls } = visit.current();
  const filter = changeFilter(visit);
  const { items } = await sliceOf(
    recentChanges(wiki, snapshot, { ...filter, files: FILES_NAMED, signal: visit.signal }),
    0,
    ENTRIES,
  );
  const paths = { self: urls.to("changesFeed", "", filter), href: urls.to("changes", "", filter) };
  const changesets = items.map((item) => ({ ...item, href: urls.to("commit", item.commit.id) }));
  await sendFeed(visit, feedOf(visit, `Recent changes · ${wiki.titleAt(snapshot)}`, paths, changesets));
}

export async function sendPageFeed(visit: Visit): Promise<void> {
  const { wiki, snapshot, urls } = visit.current();
  const path = await pathInHistory(wiki, snapshot, visit.path, visit.signal);
  if (path === null) throw noSuch("page", visit.path);
  const { items } = await sliceOf(historyOf(wiki, snapshot, path, visit.signal), 0, ENTRIES);
  const changesets = items.map((revision) => {
    const { commit } = revision;
    return {
      commit,
      changes: [revision],
      total: 1,
      href: urls.to("diff", pathOf(revision), { to: commit.id }),
    };
  });
  const paths = { self: urls.to("feed", visit.path), href: urls.to("history", visit.path) };
  await sendFeed(visit, feedOf(visit, `${labelOf(path)} · ${wiki.titleAt(snapshot)}`, paths, changesets));
}
