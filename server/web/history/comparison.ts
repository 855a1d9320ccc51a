import { changedPath, type FileChange, type FileVersion } from "../../git/diff/tree-diff.ts";
import type { ObjectId } from "../../git/object.ts";
import type { DiffOptions, TextDiff } from "../../text/diff.ts";
import { isPage, withoutPageExtension } from "../../wiki/file-names.ts";
import { type Comparison, compareRendered, compareVersions } from "../../wiki/history/compare.ts";
import type { View } from "../../wiki/rendering.ts";
import { compute, unlessTooSlow } from "../../wiki/workers/pool.ts";
import type { WebRequest } from "../http/request.ts";
import type { Query } from "../http/urls.ts";
import type { WebView } from "../http/web-view.ts";
import type { Link } from "../layout/parts.ts";
import { describeChange } from "./revisions.ts";

export type DiffLayout = "inline" | "split" | "rendered";

/** How one file differs between two versions. */
export interface ComparisonModel {
  readonly label: string;
  readonly href: string;
  readonly event: string | null;
  readonly layout: DiffLayout;
  readonly diff: TextDiff | null;
  /** The page with its changes marked, shown in place of `diff`. */
  readonly html: string | null;
  /** Why there are no lines to show, or not all of them. */
  readonly remark: string | null;
  readonly isImage: boolean;
  /** The file's exact bytes, before and after. */
  readonly versions: readonly Link[];
  /** This comparison alone, with nothing folded. */
  readonly wholeHref: string;
}

export interface Between {
  /** Null for the time before the first commit. */
  readonly from: ObjectId | null;
  readonly to: ObjectId;
}

export type Tabs = readonly (Link & { readonly current: boolean })[];

const REMARKS: Record<Comparison["kind"], string | null> = {
  text: null,
  image: null,
  same: "The content is the same in both versions.",
  format: "The text is the same. Only its line ends or its encoding changed.",
  binary: "This file is not text, so its changes can't be shown line by line.",
  "too large": "These versions are too large to compare here.",
  unreadable: "One of these versions is missing from the repository, or damaged.",
};

export function readDiffLayout(request: WebRequest): DiffLayout {
  const view = request.query("view");
  return view === "split" || view === "rendered" ? view : "inline";
}

export function layoutTabs(request: WebRequest, hrefOf: (query: Query) => string): Tabs {
  const layout = readDiffLayout(request);
  return [
    { label: "Inline", href: hrefOf({}), current: layout === "inline" },
    { label: "Side by side", href: hrefOf({ view: "split" }), current: layout === "split" },
    { label: "Rendered", href: hrefOf({ view: "rendered" }), current: layout === "rendered" },
  ];
}

export async function comparisonModel(
  request: WebRequest,
  change: FileChange,
  { from, to }: Between,
  options?: DiffOptions,
): Promise<ComparisonModel> {
  const { wiki, urls } = request;
  const path = changedPath(change);
  const comparison = await compareVersions(wiki, change, options);
  const diff = comparison.kind === "text" ? comparison : null;
  const version = (label: string, file: FileVersion | null, rev: ObjectId | null): Link[] =>
    file ? [{ label, href: urls.at(rev).to("raw", file.path) }] : [];
  const linked = diff ? diff.truncated : comparison.kind !== "same";
  const cut = diff?.truncated
    ? "The rest is too long to show here."
    : diff?.blocks.length === 0
      ? "The file is empty."
      : null;
  const viewAt = (id: ObjectId | null): View => ({ wiki, snapshot: wiki.snapshotAt(id), urls: urls.at(id) });
  const rendered = diff && isPage(path) && readDiffLayout(request) === "rendered";
  const html = rendered ? await compareRendered(viewAt(from), viewAt(to), change) : null;
  return {
    html,
    label: withoutPageExtension(path),
    href: urls.at(change.after ? to : from).file(path),
    event: describeChange(change),
    layout: readDiffLayout(request),
    diff,
    remark: (html === null ? cut : null) ?? REMARKS[comparison.kind],
    isImage: comparison.kind === "image",
    versions: linked
      ? [...version("Before", change.before, from), ...version("After", change.after, to)]
      : [],
    wholeHref: urls.to("diff", path, { from, to, view: request.query("view"), whole: 1 }),
  };
}

/** A change to a page that has not been made yet. */
export async function textComparison(
  { snapshot, urls }: WebView,
  path: string,
  before: string,
  after: string,
  options: DiffOptions = { maxRows: 200 },
): Promise<ComparisonModel> {
  const diff = await unlessTooSlow(compute("diff", { before, after, ...options }));
  const href = urls.file(snapshot.shortAddress(path));
  const remark = diff ? null : REMARKS["too large"];
  return {
    label: withoutPageExtension(path),
    href,
    event: null,
    layout: "inline",
    diff,
    html: null,
    remark,
    isImage: false,
    versions: [],
    wholeHref: href,
  };
}
