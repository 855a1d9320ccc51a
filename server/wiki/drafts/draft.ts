import { escapeMarkdown } from "../../markdown/syntax/escape.ts";
import type { Choices } from "../../text/merge.ts";
import type { Answers } from "../changes/clashes.ts";

/** A copy of the page as it was when a draft was begun. */
export interface Original {
  readonly blob: string;
  /** Its text, deflated and in base64url. It is "" if there was no room to keep it. */
  readonly packed: string;
}

/**
 * A text that someone is writing, with all that is needed to save it. The editor's form holds it and the server keeps
 * none of it, so no restart or expired sign-in can lose it.
 */
export interface Draft {
  readonly address: string;
  readonly text: string;
  readonly message: string;
  /** The commit of the latest version that the person has seen. It is "" if the page is new to them. */
  readonly base: string;
  /**
   * "" unless there has been a conflict. Then `base` is the version that the text clashed with, and this is the version
   * that the text was written from: `<commit>:<path>`, or `NO_ORIGIN`. The text is left exactly as typed, so saving
   * first merges in all that happened between the two.
   */
  readonly origin: string;
  /** The version that `text` was written from. A new page has none, nor has a form that a program sends. */
  readonly original?: Original;
  readonly choices: Choices;
  readonly shown?: Answers["shown"];
  /** `<id>:<blob>` of the suggestion that is being revised, amended or accepted, as the person saw it. */
  readonly suggestion?: string;
}

/** The fields of a draft that has no conflict. */
export const NO_CONFLICT: Pick<Draft, "origin" | "choices"> = { origin: "", choices: new Map() };

/** The `origin` of a text that was written from nothing. */
export const NO_ORIGIN = "new";

/** Returns the suggestion that a draft belongs to, and its blob as the person saw it. Null if there is none. */
export function draftSuggestion(draft: Draft): { id: string; seen: string | undefined } | null {
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  return id ? { id, seen } : null;
}

/** Puts a heading on a text that starts with neither a heading nor front matter. */
export function withTitle(text: string, title: string | undefined): string {
  if (!title || /^(# |---)/.test(text)) return text;
  return `# ${escapeMarkdown(title)}\n\n${text}`;
}
