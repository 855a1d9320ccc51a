import { isObjectId } from "../../git/object.ts";
import type { Saved } from "../../wiki/changes/save.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import { renderPreview } from "../../wiki/rendering.ts";
import type { WebRequest, WebView } from "../http/request.ts";
import type { Query } from "../http/urls.ts";
import type { Notice } from "../layout/parts.ts";

// What there is to tell about a save travels in the query of the page that follows it.

interface MergeNotice extends Notice {
  /** As HTML: the paragraphs that hold words of both people. */
  readonly paragraphs: readonly string[];
}

const MAX_PARAGRAPHS = 5;
/** A longer paragraph is a list of lines, and no use in a notice. */
const MAX_PARAGRAPH_LINES = 40;

/** Empty after an ordinary save. */
export function savedQuery(saved: Saved, base: string): Query {
  const ranges = saved.blended
    .filter(([first, last]) => last - first < MAX_PARAGRAPH_LINES)
    .slice(0, MAX_PARAGRAPHS);
  return {
    merged: saved.mergedWith && `${base}..${saved.mergedWith}`,
    lines:
      saved.commit && ranges.length > 0
        ? [saved.commit, ...ranges.map((range) => range.join("-"))].join(".")
        : null,
    moved: saved.moved ? 1 : null,
    converted: saved.convertedFrom,
  };
}

/** They are read from the commit of the save, because the page may have changed again since. */
async function blendedParagraphs(request: WebRequest, view: WebView, path: string): Promise<string[]> {
  const [commit = "", ...ranges] = request.query("lines")?.split(".") ?? [];
  const file = isObjectId(commit) ? (await view.wiki.find(commit))?.file(path) : null;
  const lines = (file && textIfAny(view.wiki, file))?.split("\n") ?? [];
  const paragraphs: string[] = [];
  for (const range of ranges.slice(0, MAX_PARAGRAPHS)) {
    const [first = 0, last = 0] = range.split("-").map(Number);
    const text = lines
      .slice(first - 1, last)
      .slice(0, MAX_PARAGRAPH_LINES)
      .join("\n")
      .trimStart();
    const content = text ? await renderPreview(view, path, text) : null;
    if (content?.kind === "rendered") paragraphs.push(content.html);
  }
  return paragraphs;
}

async function mergeNotice(request: WebRequest, view: WebView, path: string): Promise<MergeNotice | null> {
  const [from = "", to = ""] = request.query("merged")?.split("..") ?? [];
  if (!from) return null;
  const address = view.snapshot.shortAddress(path);
  // A base that was rewritten away leaves nothing to compare with.
  const href = isObjectId(from) && isObjectId(to) && request.urls.to("diff", address, { from, to });
  return {
    kind: "info",
    text: "Saved. Someone else changed this page while you were editing, and both changes were kept.",
    link: href ? { label: "See what was merged in", href } : undefined,
    paragraphs: await blendedParagraphs(request, view, path),
  };
}

export async function savedNotices(request: WebRequest, view: WebView, path: string): Promise<Notice[]> {
  const merged = await mergeNotice(request, view, path);
  const notices: Notice[] = merged ? [merged] : [];
  if (request.query("moved")) {
    notices.push({
      kind: "info",
      text: "This page was moved while you were editing. Your changes were saved under its new name.",
    });
  }
  const converted = request.query("converted")?.match(/^[\w-]{3,16}( mixed with Windows-1252)?$/)?.[0];
  if (converted) {
    notices.push({
      kind: "info",
      text: `This file was converted from ${converted} to UTF-8, so that all of your text could be kept.`,
    });
  }
  return notices;
}
