import type { Commit } from "../../git/commit.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Person } from "../../git/signature.ts";

// A suggestion is a chain of commits on one ref, starting from the version that it was written against. Each commit
// is one event: its tree holds the suggested text, its message the comment, and its last line the state after it.
// A revision that was written against a later version has that version as its second parent.

export const SUGGESTION_REFS = "refs/suggestions/";

export type SuggestionState = "open" | "accepted" | "declined" | "withdrawn";
export type SuggestionEvent = "suggested" | "revised" | "commented" | Exclude<SuggestionState, "open">;

/** The JSON in the trailer. It is stored data: keys may be added, never changed. */
export interface SuggestionRecord {
  readonly event: SuggestionEvent;
  readonly state: SuggestionState;
  /** The branch and folder of the wiki that it is for. */
  readonly ref: string;
  readonly subdir: string;
  readonly path: string;
  /** "" in a wiki that had no commit yet. */
  readonly base: ObjectId;
  readonly summary: string;
  readonly author: Person;
  /** Who may revise or withdraw it: `user:<id>`, or `key:<hash>` of a visitor's cookie. */
  readonly owner: string;
  /** The commit that it became on the wiki's branch. */
  readonly result?: ObjectId;
}

export interface Suggestion extends SuggestionRecord {
  readonly id: string;
  /** Its latest event. */
  readonly commit: Commit;
  readonly comment: string;
}

/** The part of a suggestion that its trailer holds. */
export function toRecord(suggestion: Suggestion): SuggestionRecord {
  const { id: _id, commit: _commit, comment: _comment, ...record } = suggestion;
  return record;
}

const TRAILER = "\n\nSuggestion: ";

/** The commit message of an event, which `readEvent` reads back. */
export function messageOfEvent(record: SuggestionRecord, comment: string): string {
  return `${record.summary}\n\n${comment}${TRAILER}${JSON.stringify(record)}`;
}

/** Null for a commit that is not an event of a suggestion. */
export function readEvent(id: string, commit: Commit): Suggestion | null {
  const { message } = commit;
  const trailerAt = message.lastIndexOf(TRAILER);
  if (trailerAt < 0) return null;
  try {
    const record: SuggestionRecord = JSON.parse(message.slice(trailerAt + TRAILER.length));
    if (typeof record.path !== "string" || typeof record.author.name !== "string") return null;
    const comment = message.slice(record.summary.length, trailerAt).trim();
    return { ...record, id, commit, comment };
  } catch {
    return null;
  }
}
