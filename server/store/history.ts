import { changedPath, type FileChange } from "../git/diff/tree-diff.ts";
import type { ObjectId } from "../git/object.ts";
import type { LogEntry } from "../git/repository.ts";
import type { Person } from "../git/signature.ts";

// Git's history and diffs, in the shapes that a store returns.

export interface Revision {
  readonly commit: ObjectId;
  readonly author: Person;
  readonly date: Date;
  readonly message: string;
  /** Where the document was then. */
  readonly path: string;
}

export interface DocumentChange {
  readonly path: string;
  readonly type: "added" | "modified" | "deleted";
}

export function toRevision(entry: LogEntry): Revision {
  const { id, author, message } = entry.commit;
  return {
    commit: id,
    author: { name: author.name, email: author.email },
    date: author.date,
    message: message.trimEnd(),
    path: changedPath(entry),
  };
}

export function toDocumentChange(change: FileChange): DocumentChange {
  const path = changedPath(change);
  if (!change.before) return { path, type: "added" };
  return { path, type: change.after ? "modified" : "deleted" };
}
