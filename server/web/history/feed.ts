import { withoutRenameTrailers } from "../../git/diff/rename-trailers.ts";
import { changedPath } from "../../git/diff/tree-diff.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { Changeset } from "../../wiki/history/history.ts";
import { HtmlResponse } from "../http/html-response.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { commitModel } from "../layout/parts.ts";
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

const TEMPLATE = new Template<Feed>("history/feed");

export const ENTRIES = 30;

export function buildFeed(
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

export async function sendFeed({ req, res }: WebRequest, feed: Feed): Promise<void> {
  // XML has no way to write most control characters, not even escaped.
  const xml = TEMPLATE.render(feed)
    .toWellFormed()
    .replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
  res.setHeader("Content-Type", "application/atom+xml; charset=utf-8");
  const response = await HtmlResponse.of(xml);
  await response.send(req, res);
}
