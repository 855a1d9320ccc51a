import { randomBytes } from "node:crypto";
import { withLineFeeds } from "../../text/line-ends.ts";
import { CHOICES, type Choice } from "../../text/merge.ts";
import type { Draft } from "../../wiki/drafts/draft.ts";
import { SAVED_DRAFT_COOKIE } from "../http/cookies.ts";
import type { WebRequest } from "../http/request.ts";

const SAVED_COOKIE_LIFETIME_MS = 600_000;

/** The name of the field that holds what a person chose for the clash at this line. */
export function choiceField(line: number): string {
  return `keep-${line}`;
}

/** Reads the editor's form. */
export function readDraft(request: WebRequest): Draft {
  const choices = new Map<number, Choice>();
  for (const [line, value] of readFieldsByLine(request, /^keep-(\d+)$/)) {
    const choice = CHOICES.find((known) => known === value);
    if (choice) choices.set(line, choice);
  }
  const blob = request.field("blob");
  return {
    address: request.path,
    text: withLineFeeds(request.required("content")),
    message: request.field("message") ?? "",
    base: request.field("base") ?? "",
    origin: request.field("origin") ?? "",
    original: blob ? { blob, packed: request.field("original") ?? "" } : undefined,
    choices,
    shown: readFieldsByLine(request, /^shown-(\d+)$/),
    suggestion: request.field("suggestion"),
  };
}

/** The id under which the editor's script keeps a copy of this text in the browser. It is "" if no script does. */
export function keptDraftId(request: WebRequest): string {
  const id = request.field("draft") ?? "";
  return /^\w{1,40}$/.test(id) ? id : "";
}

/**
 * Tells that script that the text is saved. Only this lets it drop its copy. The cookie is set even where there is no
 * script, because a changed cookie makes Chromium discard the editor that it keeps for the Back button.
 */
export function acknowledgeDraft(request: WebRequest): void {
  const id = keptDraftId(request) || randomBytes(8).toString("hex");
  request.setCookie(SAVED_DRAFT_COOKIE, id, SAVED_COOKIE_LIFETIME_MS, { httpOnly: false });
}

/** Returns the fields whose names match, by the line number in the name. */
function readFieldsByLine(request: WebRequest, pattern: RegExp): Map<number, string> {
  const fields = new Map<number, string>();
  for (const name of Object.keys(request.form)) {
    const line = pattern.exec(name)?.[1];
    if (line) fields.set(Number(line), request.field(name) ?? "");
  }
  return fields;
}
