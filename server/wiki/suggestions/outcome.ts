import type { PathEntry } from "../../git/lookup.ts";
import { fileSince, findSeenVersion, followName } from "../history/follow-page.ts";
import { mergeTexts } from "../merge-texts.ts";
import { textIfAny } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import type { Suggestion } from "./record.ts";

/** What accepting a suggestion would do to one version of the wiki. */
export interface Outcome {
  /**
   * "clean": `text` can be committed as it is. "deleted": the same, and that brings back a deleted page.
   * "clash": the page has changed in the same places. There, `text` has the suggested wording.
   * "taken": another page has the name, and shares no version with the suggestion.
   */
  readonly kind: "clean" | "deleted" | "clash" | "taken";
  readonly tip: Snapshot;
  /** Where the text would go. */
  readonly path: string;
  /** The file that is there now, and its text. */
  readonly page: PathEntry | null;
  readonly pageText: string;
  readonly text: string;
}

/** The version in the wiki's history with the page that was edited. Null if a forced push has left none. */
export function findSuggestionBase(wiki: Wiki, suggestion: Suggestion): Promise<Snapshot | null> {
  const blob = wiki.suggestions.fileChange(suggestion).before?.id ?? null;
  return findSeenVersion(wiki, { address: suggestion.path, base: suggestion.base, blob });
}

/**
 * Returns `text` without the lines that are in the base and no longer in the page. A forced push may have been made
 * to purge a secret, and a suggestion's ref keeps the base that holds it alive.
 */
export function withoutPurgedLines(text: string, baseText: string, pageText: string): string {
  const purged = new Set(baseText.split("\n"));
  purged.delete("");
  for (const line of pageText.split("\n")) purged.delete(line);
  const kept = text.split("\n").filter((line) => !purged.has(line));
  return kept.join("\n");
}

/**
 * Merges a suggestion onto the wiki as it is now, and writes nothing. Null if it can't be accepted: one of the
 * versions is too large or not text, or its page has been removed from the history.
 */
export async function findOutcome(wiki: Wiki, suggestion: Suggestion): Promise<Outcome | null> {
  const { before, after } = wiki.suggestions.fileChange(suggestion);
  const base = await findSuggestionBase(wiki, suggestion);
  const tip = wiki.tip();
  // The page that was edited, wherever it is now. Another page may have taken its name.
  let samePage: PathEntry | null = null;
  if (before && base) {
    samePage = await fileSince(wiki, base, tip, before.path);
  } else if (before) {
    samePage = await followName(wiki, tip, before.path);
    if (!samePage) return null;
  }

  const page = samePage ?? tip.file(suggestion.path);
  const path = page?.path ?? suggestion.path;
  const suggested = textIfAny(wiki, after);
  const baseText = before ? textIfAny(wiki, before) : "";
  const pageText = page ? textIfAny(wiki, page) : "";
  if (suggested === null || baseText === null || pageText === null) return null;

  const target = { tip, path, page, pageText };
  if (!page) return { ...target, kind: before ? "deleted" : "clean", text: suggested };
  if (!samePage) return { ...target, kind: suggested === pageText ? "clean" : "taken", text: suggested };
  if (samePage.id === before?.id) return { ...target, kind: "clean", text: suggested };

  const { text, clashes } = await mergeTexts({ path, base: baseText, ours: suggested, theirs: pageText });
  if (clashes.length === 0) return { ...target, kind: "clean", text };
  const safeText = base ? text : withoutPurgedLines(text, baseText, pageText);
  return { ...target, kind: "clash", text: safeText };
}
