import type { Commit } from "../../git/commit.ts";
import type { LineCounts } from "../../git/diff/blob-diff.ts";
import type { Urls } from "../http/urls.ts";

// The small models that many screens share.

export interface Link {
  readonly label: string;
  readonly href: string;
}

export interface Notice {
  readonly kind: "info" | "warning" | "error";
  readonly text: string;
  readonly link?: Link;
  /** Something to copy, which is shown only this once. */
  readonly secret?: string;
  readonly progress?: { readonly done: number; readonly total: number };
}

export type Tabs = readonly (Link & { readonly current: boolean })[];

export interface Pager {
  readonly previous: Link | null;
  readonly next: Link | null;
}

export const NO_PAGER: Pager = { previous: null, next: null };

export interface DateModel {
  readonly iso: string;
  /** In UTC. A script turns it into the reader's own time. */
  readonly exact: string;
  readonly ago: string;
}

export interface CommitModel {
  readonly id: string;
  readonly short: string;
  readonly href: string;
  readonly subject: string;
  readonly author: string;
  readonly when: DateModel;
}

/** Null where there are no lines to count. */
export type Counts = LineCounts | null;

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const TIME_UNITS = [
  { name: "year", seconds: 31_557_600 },
  { name: "month", seconds: 2_629_800 },
  { name: "day", seconds: 86_400 },
  { name: "hour", seconds: 3600 },
  { name: "minute", seconds: 60 },
];
const MAX_SUBJECT_LENGTH = 200;

/** 12345 becomes "12,345". `toLocaleString` would do the same, but its first call loads the locale data. */
export function formatNumber(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  const word = count === 1 ? noun : `${noun}s`;
  return `${formatNumber(count)} ${word}`;
}

export function dateModel(date: Date): DateModel {
  const iso = date.toISOString();
  const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  const time = iso.slice(11, 16);
  return { iso, exact: `${day}, ${time} UTC`, ago: relativeTime(date) };
}

/** Such as "3 days ago" or "in 2 months". */
function relativeTime(date: Date): string {
  const secondsAgo = (Date.now() - date.getTime()) / 1000;
  const unit = TIME_UNITS.find(({ seconds }) => Math.abs(secondsAgo) >= seconds);
  if (!unit) return "just now";
  const count = Math.abs(Math.floor(secondsAgo / unit.seconds));
  const span = plural(count, unit.name);
  return secondsAgo > 0 ? `${span} ago` : `in ${span}`;
}

export function commitModel(urls: Urls, { id, message, author }: Commit): CommitModel {
  const subject = message.trim().split("\n", 1)[0] || "(no summary)";
  return {
    id,
    short: id.slice(0, 7),
    href: urls.to("commit", id),
    subject: subject.length > MAX_SUBJECT_LENGTH ? `${subject.slice(0, MAX_SUBJECT_LENGTH)}…` : subject,
    author: author.name || author.email || "Unknown",
    when: dateModel(author.date),
  };
}

/** `pageUrl` is given null for the first page, whose URL has no number. */
export function buildPager(
  page: number,
  hasMore: boolean,
  pageUrl: (page: number | null) => string,
  [previousLabel, nextLabel]: readonly [string, string] = ["Previous", "Next"],
): Pager {
  const previousPage = page > 2 ? page - 1 : null;
  return {
    previous: page > 1 ? { label: previousLabel, href: pageUrl(previousPage) } : null,
    next: hasMore ? { label: nextLabel, href: pageUrl(page + 1) } : null,
  };
}
