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
const SPANS: [unit: string, seconds: number][] = [
  ["year", 31_557_600],
  ["month", 2_629_800],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

/** 12345 becomes "12,345". `toLocaleString` would do the same, but its first call loads the locale data. */
export function formatNumber(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function dateModel(date: Date): DateModel {
  const iso = date.toISOString();
  const seconds = (Date.now() - date.getTime()) / 1000;
  const [unit, length] = SPANS.find(([, span]) => Math.abs(seconds) >= span) ?? [];
  const span = unit && length ? plural(Math.abs(Math.floor(seconds / length)), unit) : null;
  return {
    iso,
    exact: `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}, ${iso.slice(11, 16)} UTC`,
    ago: span === null ? "just now" : seconds > 0 ? `${span} ago` : `in ${span}`,
  };
}

export function commitModel(urls: Urls, { id, message, author }: Commit): CommitModel {
  const subject = message.trim().split("\n", 1)[0] || "(no summary)";
  return {
    id,
    short: id.slice(0, 7),
    href: urls.to("commit", id),
    subject: subject.length > 200 ? `${subject.slice(0, 200)}…` : subject,
    author: author.name || author.email || "Unknown",
    when: dateModel(author.date),
  };
}

export function buildPager(
  page: number,
  more: boolean,
  hrefOf: (page: number | null) => string,
  [previous, next]: readonly [string, string] = ["Previous", "Next"],
): Pager {
  return {
    previous: page > 1 ? { label: previous, href: hrefOf(page > 2 ? page - 1 : null) } : null,
    next: more ? { label: next, href: hrefOf(page + 1) } : null,
  };
}
