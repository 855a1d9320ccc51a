import { statSync } from "node:fs";
import type { Branch } from "../../git/branch.ts";
import type { Commit } from "../../git/commit.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import type { PathEntry } from "../../git/lookup.ts";
import type { ObjectId } from "../../git/object.ts";
import { WikiError } from "../errors.ts";
import { Snapshot } from "../snapshot.ts";
import { readEvent, SUGGESTION_REFS, type Suggestion } from "./record.ts";

/** Two changes to a folder that are this close together may leave it with the same modification time. */
const MTIME_RESOLUTION_MS = 50;

/**
 * Reads the suggested edits of one wiki. They live in its repository, outside its branch. The verbs that make and
 * change them are in the files beside this one.
 */
export class Suggestions {
  private cached: readonly Suggestion[] = [];
  /** The modification times of the refs when `cached` was read. Null if it must not be reused. */
  private cachedAt: string | null = null;

  constructor(
    private readonly branch: Branch,
    private readonly subdir: string,
  ) {}

  /** Newest first. The refs are read again only when one has changed. */
  list(): readonly Suggestion[] {
    const times = [this.modifiedAt(SUGGESTION_REFS), this.modifiedAt("packed-refs")];
    if (this.cachedAt !== times.join()) {
      this.cached = this.readAll();
      const mayChangeUnseen = Date.now() - Math.max(...times) < MTIME_RESOLUTION_MS;
      this.cachedAt = mayChangeUnseen ? null : times.join();
    }
    return this.cached;
  }

  /** Null if this wiki has no such suggestion. */
  find(id: string): Suggestion | null {
    if (!/^[0-9a-f]{10}$/.test(id)) return null;
    const tip = this.branch.repository.refs.read(SUGGESTION_REFS + id);
    return tip ? this.read(id, tip) : null;
  }

  /** The suggestion as it is when its ref points to `tip`. Throws NOT_FOUND if that is not one of this wiki's. */
  at(id: string, tip: Commit | null): Suggestion {
    const suggestion = tip ? this.read(id, tip.id) : null;
    if (suggestion) return suggestion;
    throw new WikiError("NOT_FOUND", "There is no such suggestion. Look for it under Suggestions.");
  }

  /** The suggestion as it was after each of its events, oldest first. */
  listEvents(suggestion: Suggestion): Suggestion[] {
    const events: Suggestion[] = [];
    let current: Suggestion | null = suggestion;
    while (current) {
      events.unshift(current);
      const parent: ObjectId | undefined = current.commit.parents[0];
      current = parent && current.event !== "suggested" ? this.read(suggestion.id, parent) : null;
    }
    return events;
  }

  /** The page as its author found it, and as they suggest it. `before` is null for a new page. */
  fileChange({ base, commit, path }: Suggestion): FileChange & { readonly after: PathEntry } {
    const { objects } = this.branch.repository;
    const before = new Snapshot(objects, base ? objects.commit(base) : null, this.subdir).file(path);
    const after = new Snapshot(objects, commit, this.subdir).file(path) as PathEntry;
    return { before, after };
  }

  /** Throws CONFLICT unless it is still open and, if `seen` is given, still suggests that blob. */
  checkUnchanged(suggestion: Suggestion, seen: ObjectId | undefined): void {
    if (suggestion.state !== "open") {
      throw new WikiError(
        "CONFLICT",
        `This suggestion has been ${suggestion.state} in the meantime. Make a new one for anything more.`,
      );
    }
    if (seen && seen !== this.fileChange(suggestion).after.id) {
      throw new WikiError(
        "CONFLICT",
        "This suggestion has been revised in the meantime. Look at it again first.",
      );
    }
  }

  private modifiedAt(name: string): number {
    const file = this.branch.repository.refs.filePath(name);
    return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  }

  private readAll(): Suggestion[] {
    const refs = this.branch.repository.refs.list(SUGGESTION_REFS);
    const all = refs.flatMap(({ name, id }) => this.read(name.slice(SUGGESTION_REFS.length), id) ?? []);
    return all.sort((a, b) => b.commit.committer.date.getTime() - a.commit.committer.date.getTime());
  }

  /** Null if the commit is not a suggestion's, or belongs to another wiki of the same repository. */
  private read(id: string, commit: ObjectId): Suggestion | null {
    const { objects } = this.branch.repository;
    if (objects.peel(commit).type !== "commit") return null;
    const event = readEvent(id, objects.commit(commit));
    return event?.ref === this.branch.ref && event.subdir === this.subdir ? event : null;
  }
}
