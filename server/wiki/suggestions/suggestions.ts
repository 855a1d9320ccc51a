import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { Branch } from "../../git/branch.ts";
import type { Commit } from "../../git/commit.ts";
import { bufferContent } from "../../git/content.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { contentBytes } from "../../git/lfs/follow.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import type { Person } from "../../git/signature.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import { encodeLike } from "../../text/encoding.ts";
import { checkMessage, checkWritable } from "../changes/checks.ts";
import { checkText, pathToEdit, type Save } from "../changes/save.ts";
import { checkPointer } from "../changes/store-file.ts";
import { WikiError } from "../errors.ts";
import { withoutPageExtension } from "../file-names.ts";
import { readText } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import {
  messageOfEvent,
  readEvent,
  SUGGESTION_REFS,
  type Suggestion,
  type SuggestionEvent,
  type SuggestionRecord,
  toRecord,
} from "./record.ts";

export interface NewEvent {
  readonly event: Exclude<SuggestionEvent, "suggested" | "revised">;
  readonly by: Person;
  readonly comment?: string;
  /** The suggested blob as the person saw it. If it has been revised since, the event is refused. */
  readonly seen?: ObjectId;
  readonly result?: ObjectId;
}

/** A folder's time has a grain, so a listing made this soon after a change may have missed another. */
const GRAIN_MS = 50;

/** The suggested edits of one wiki. They live in its repository, outside its branch. */
export class Suggestions {
  private listed = { stamp: "", all: [] as Suggestion[] };

  constructor(private readonly wiki: Wiki) {}

  /** Newest first. The refs are read again only when one has changed. */
  list(): readonly Suggestion[] {
    const { refs } = this.wiki.repository;
    const times = [SUGGESTION_REFS, "packed-refs"].map(
      (name) => statSync(refs.fileOf(name), { throwIfNoEntry: false })?.mtimeMs ?? 0,
    );
    if (this.listed.stamp !== times.join()) {
      const all = refs
        .list(SUGGESTION_REFS)
        .flatMap(({ name, id }) => this.read(name.slice(SUGGESTION_REFS.length), id) ?? []);
      all.sort((a, b) => b.commit.committer.date.getTime() - a.commit.committer.date.getTime());
      this.listed = { stamp: Date.now() - Math.max(...times) < GRAIN_MS ? "" : times.join(), all };
    }
    return this.listed.all;
  }

  find(id: string): Suggestion | null {
    const tip = /^[0-9a-f]{10}$/.test(id) ? this.wiki.repository.refs.read(SUGGESTION_REFS + id) : null;
    return tip ? this.read(id, tip) : null;
  }

  /** Oldest first. */
  listEvents(suggestion: Suggestion): Suggestion[] {
    const events = [suggestion];
    for (let [first] = events; first?.commit.parents[0] && first.event !== "suggested"; first = events[0]) {
      const earlier = this.read(suggestion.id, first.commit.parents[0]);
      if (!earlier) break;
      events.unshift(earlier);
    }
    return events;
  }

  baseOf({ base }: Suggestion): Snapshot {
    return this.wiki.snapshotAt(base || null);
  }

  changeOf(suggestion: Suggestion): FileChange & { readonly after: PathEntry } {
    const after = this.wiki.snapshotAt(suggestion.commit).file(suggestion.path) as PathEntry;
    return { before: this.baseOf(suggestion).file(suggestion.path), after };
  }

  /** Answers the new suggestion's id. The same form sent twice makes one. */
  async create({ base, address, text, author, message }: Save, owner: string): Promise<string> {
    const { wiki } = this;
    const { repository, subdir, branch } = wiki;
    const path = pathToEdit(address, base, wiki.tip());
    checkWritable(wiki, [path]);
    const change = await this.put(base, path, text);
    if (change.blob === base.file(path)?.id)
      throw new WikiError(
        "BAD_INPUT",
        "The text is the same as the page's, so there is nothing to suggest. Change it first.",
      );
    const tree = await repository.makeTree(base.commit?.tree ?? EMPTY_TREE, [change]);
    const twin = this.list().find(
      (other) => other.state === "open" && other.owner === owner && other.commit.tree === tree,
    );
    if (twin) return twin.id;

    const summary =
      checkMessage(message ?? "").replace(/\s+/g, " ") ||
      `${base.file(path) ? "Edit" : "Create"} ${withoutPageExtension(path)}`;
    const record: SuggestionRecord = {
      event: "suggested",
      state: "open",
      ref: branch.ref,
      subdir,
      path,
      base: base.id,
      summary,
      author,
      owner,
    };
    const commit = await repository.commitTree({
      tree,
      parents: base.commit ? [base.id] : [],
      author,
      message: messageOfEvent(record, ""),
    });
    const id = randomBytes(5).toString("hex");
    await repository.updateRef(SUGGESTION_REFS + id, { from: null, to: commit });
    return id;
  }

  /** Throws CONFLICT unless it is still open, and as the person saw it. */
  checkUnchanged(suggestion: Suggestion, seen: ObjectId | undefined): void {
    if (suggestion.state !== "open")
      throw new WikiError(
        "CONFLICT",
        `This suggestion has been ${suggestion.state} in the meantime. Make a new one for anything more.`,
      );
    if (seen && seen !== this.changeOf(suggestion).after.id) {
      throw new WikiError(
        "CONFLICT",
        "This suggestion has been revised in the meantime. Look at it again first.",
      );
    }
  }

  async add(id: string, { event, by, comment = "", seen, result }: NewEvent): Promise<void> {
    checkWritable(this.wiki, []);
    await new Branch(this.wiki.repository, SUGGESTION_REFS + id).advance(async (tip) => {
      const latest = this.latestEvent(id, tip);
      // An acceptance records what has already happened to the wiki, so nothing stands in its way.
      if (event !== "commented" && event !== "accepted") this.checkUnchanged(latest, seen);
      const state = event === "commented" ? latest.state : event;
      const record = { ...toRecord(latest), event, state, result: result ?? latest.result };
      const message = messageOfEvent(record, checkMessage(comment));
      return { changes: [], author: by, message, allowEmpty: true };
    });
  }

  /** Replaces the suggested text. From then on the suggestion is based on the version that this text was written from. */
  async revise(id: string, { base, address, text, author }: Save, seen: ObjectId | undefined): Promise<void> {
    const { wiki } = this;
    const { repository } = wiki;
    const path = pathToEdit(address, base, wiki.tip());
    checkWritable(wiki, [path]);
    const change = await this.put(base, path, text);
    const tree = await repository.makeTree(base.commit?.tree ?? EMPTY_TREE, [change]);
    await new Branch(repository, SUGGESTION_REFS + id).moveOn((tip) => {
      const latest = this.latestEvent(id, tip);
      this.checkUnchanged(latest, seen);
      // As a second parent, the new base stays in the repository for as long as the suggestion does.
      const newBase = base.commit && base.id !== latest.base ? [base.id] : [];
      const message = messageOfEvent({ ...toRecord(latest), event: "revised", base: base.id, path }, "");
      return repository.commitTree({ tree, parents: [latest.commit.id, ...newBase], author, message });
    });
  }

  private latestEvent(id: string, tip: Commit | null): Suggestion {
    const latest = tip && this.read(id, tip.id);
    if (latest) return latest;
    throw new WikiError("NOT_FOUND", "There is no such suggestion. Look for it under Suggestions.");
  }

  private async put(base: Snapshot, path: string, text: string): Promise<TreeChange & { blob: ObjectId }> {
    const { wiki } = this;
    const original = base.file(path);
    if (original) readText(wiki, original);
    const { bytes } = encodeLike(original && contentBytes(wiki.objects, original.id), checkText(wiki, text));
    await checkPointer(wiki, path, bufferContent(bytes));
    return { path: joinPath(wiki.subdir, path), blob: await wiki.repository.makeBlob(bytes) };
  }

  /** Null if it belongs to another wiki of the same repository. */
  private read(id: string, commit: ObjectId): Suggestion | null {
    const { objects, branch, subdir } = this.wiki;
    const event = objects.peel(commit).type === "commit" ? readEvent(id, objects.commit(commit)) : null;
    return event?.ref === branch.ref && event.subdir === subdir ? event : null;
  }
}
