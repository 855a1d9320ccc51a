import { uniqueSuffix } from "../../git/files.ts";
import { escapeMarkdown } from "../../markdown/syntax/escape.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import { CHOICES, type Choice, type Choices } from "../../text/merge.ts";
import type { Answers } from "../../wiki/changes/clashes.ts";
import type { WebRequest } from "../http/request.ts";

/** A copy of the page as it was when a draft was begun. */
export interface Original {
  readonly blob: string;
  /** Its text, deflated and in base64url; "" if there was no room to keep it. */
  readonly packed: string;
}

/** All that the editor's form holds. The server keeps none of it, so no restart or expiry can lose it. */
export interface Draft {
  readonly address: string;
  readonly text: string;
  readonly message: string;
  /** The latest version that the person has seen; "" if the page is new to them. */
  readonly base: string;
  /**
   * Set after a conflict: `<commit>:<path>` of the version that `text` was written from, or "new". The text is
   * left exactly as typed, so saving first merges in all that happened from there to `base`.
   */
  readonly origin: string;
  /** The version that `text` was written from. A new page has none, nor has a form that a program sends. */
  readonly original?: Original;
  readonly choices: Choices;
  readonly shown?: Answers["shown"];
  /** `<id>:<blob>` of the suggestion that is being revised, amended or accepted, as the person saw it. */
  readonly suggestion?: string;
}

/** What a draft holds while there is no conflict. */
export const SETTLED = { origin: "", choices: new Map() };

export const NO_ORIGIN = "new";

export function choiceField(line: number): string {
  return `keep-${line}`;
}

export function readDraft(request: WebRequest): Draft {
  const shown = Object.keys(request.form).flatMap((name): [number, string][] => {
    const line = /^shown-(\d+)$/.exec(name)?.[1];
    return line ? [[Number(line), request.field(name) ?? ""]] : [];
  });
  const choices = Object.keys(request.form).flatMap((name): [number, Choice][] => {
    const line = /^keep-(\d+)$/.exec(name)?.[1];
    const choice = CHOICES.find((known) => known === request.field(name));
    return line && choice ? [[Number(line), choice]] : [];
  });
  const blob = request.field("blob");
  return {
    address: request.path,
    text: withLineFeeds(request.required("content")),
    message: request.field("message") ?? "",
    base: request.field("base") ?? "",
    origin: request.field("origin") ?? "",
    original: blob ? { blob, packed: request.field("original") ?? "" } : undefined,
    choices: new Map(choices),
    shown: new Map(shown),
    suggestion: request.field("suggestion"),
  };
}

/** Puts a title on a text that has none. */
export function withTitle(text: string, title: string | undefined): string {
  return !title || /^(# |---)/.test(text) ? text : `# ${escapeMarkdown(title)}\n\n${text}`;
}

/** The id under which a script keeps a copy of this text in the browser; "" if none does. */
export function keptDraftId(request: WebRequest): string {
  return /^\w{1,40}$/.exec(request.field("draft") ?? "")?.[0] ?? "";
}

/**
 * Tells that script that the text is saved: only this lets it drop its copy. A changed cookie also makes Chromium
 * let go of an editor that it kept for the Back button.
 */
export function acknowledgeDraft(request: WebRequest): void {
  const id = keptDraftId(request) || uniqueSuffix();
  request.setCookie("barewiki-saved", id, 600_000, false);
}
