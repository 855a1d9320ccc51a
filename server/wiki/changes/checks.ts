import { withLineFeeds } from "../../text/line-ends.ts";
import { WikiError } from "../errors.ts";
import { isHidden } from "../file-names.ts";
import { readText } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";

const MAX_MESSAGE_LENGTH = 10_000;

/** Throws READ_ONLY if nobody can change the wiki now, and BAD_NAME for a path that is empty or hidden. */
export function checkWritable(wiki: Wiki, paths: readonly string[]): void {
  const reason = wiki.readOnlyReason;
  if (reason) throw new WikiError("READ_ONLY", reason);
  if (paths.includes("")) throw new WikiError("BAD_NAME", "A name can't be empty. Type one.");
  const hidden = paths.find(isHidden);
  if (hidden) {
    throw new WikiError(
      "BAD_NAME",
      `“${hidden}” has a name that starts with a dot. Such files can only be changed through git.`,
    );
  }
}

/** Returns a summary or a comment as it can stand in a commit message. Throws TOO_LARGE. */
export function checkMessage(typed: string): string {
  const message = withLineFeeds(typed).replaceAll("\0", "").trim();
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  throw new WikiError(
    "TOO_LARGE",
    `A summary or a comment can be at most ${MAX_MESSAGE_LENGTH} characters long. Shorten it.`,
  );
}

/** Returns the text with LF line ends. Throws if it is too large for a page, or holds a NUL. */
export function checkText(wiki: Wiki, typed: string): string {
  const text = withLineFeeds(typed).toWellFormed();
  wiki.checkPageSize(Buffer.byteLength(text));
  if (text.includes("\0"))
    throw new WikiError("BAD_INPUT", "The text holds a NUL character. Remove it and save again.");
  return text;
}

/**
 * Throws if the file at `path` in `base` is too large or is not text. Its editor can't have seen the whole of it, so
 * their text must not replace it.
 */
export function checkEditable(wiki: Wiki, base: Snapshot, path: string): void {
  const file = base.file(path);
  if (file) readText(wiki, file);
}
