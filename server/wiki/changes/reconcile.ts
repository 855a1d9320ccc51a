import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { contentBytes } from "../../git/lfs/follow.ts";
import type { ObjectId } from "../../git/object.ts";
import { isWithin } from "../../git/paths.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import { encodeLike } from "../../text/encoding.ts";
import type { LineRange } from "../../text/merge/blended.ts";
import { noSuch, WikiError } from "../errors.ts";
import { pathSince } from "../history/follow-moves.ts";
import { mergeTexts, textIfAny } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";

/** A change to the tree, or new text for a file, which keeps the file's encoding and line ends. */
export type Change = TreeChange | { readonly path: string; readonly text: string };

/** What became of one change on the tip. */
export interface Reconciled {
  /** Null if the tip already is as the change wants it. */
  readonly change: TreeChange | null;
  /** The change's own path, unless the file has been moved since the base. */
  readonly path: string;
  /** True if someone else's edit was merged in. */
  readonly merged?: boolean;
  /** The paragraphs that now hold words of both edits. */
  readonly blended?: readonly LineRange[];
  readonly convertedFrom?: string | null;
}

type ConflictReason = "changed" | "created" | "deleted";

/** A change that can't be made without undoing someone else's. */
export class Conflict extends WikiError {
  /** `path` is where the file is at `tip`, or was until it was deleted. */
  constructor(
    readonly path: string,
    readonly reason: ConflictReason,
    readonly tip: Snapshot,
  ) {
    super(
      "CONFLICT",
      `“${path}” has been ${reason} in the meantime. Look at it as it is now, and make the change from there.`,
    );
  }
}

/** Turns changes that were made to `base` into changes to `tip`, or throws a Conflict. */
export class Reconciler {
  /** What earlier changes have moved away. A file put there is a new one. */
  private readonly vacated: string[] = [];

  constructor(
    private readonly wiki: Wiki,
    private readonly base: Snapshot,
    private readonly tip: Snapshot,
  ) {}

  async reconcile(change: Change): Promise<Reconciled> {
    if ("from" in change) return this.move(change.from, change.path);
    if (!("delete" in change) && this.vacated.some((from) => isWithin(from, change.path)))
      return this.put(change, null, null);
    const was = this.versionIn(this.base, change.path);
    const now = await this.current(change.path, was);
    const path = now?.path ?? change.path;
    if (!("delete" in change)) return this.put({ ...change, path }, was, now);
    if (!was && !now) throw noSuch("file", path);
    if (now && now.id !== was?.id) throw new Conflict(path, was ? "changed" : "created", this.tip);
    return { path, change: now && { path, delete: true } };
  }

  private versionIn(snapshot: Snapshot, path: string): FileVersion | null {
    return versionAt(snapshot.objects, snapshot.root, path);
  }

  private async current(path: string, was: FileVersion | null): Promise<FileVersion | null> {
    const namesake = this.versionIn(this.tip, path);
    if (!was || was.id === namesake?.id) return namesake;
    const now = this.tip.commit && (await pathSince(this.wiki, this.base, this.tip, path));
    return now ? this.versionIn(this.tip, now) : null;
  }

  /** A move takes the file as it is now, so an edit made since the base moves with it. */
  private async move(from: string, path: string): Promise<Reconciled> {
    const was = this.versionIn(this.base, from);
    const now = was ? await this.current(from, was) : { path: from };
    if (!now) throw new Conflict(from, "deleted", this.tip);
    if (now.path !== path) this.vacated.push(now.path);
    return { path, change: now.path === path ? null : { path, from: now.path } };
  }

  private async put(
    change: Exclude<Change, { delete: true } | { from: string }>,
    was: FileVersion | null,
    now: FileVersion | null,
  ): Promise<Reconciled> {
    const { path } = change;
    if ("blob" in change && change.blob === now?.id) return { path, change: null };
    if (was?.id === now?.id) return "blob" in change ? { path, change } : this.write(path, now, change.text);
    if (!now) throw new Conflict(path, "deleted", this.tip);

    const conflict = new Conflict(path, was ? "changed" : "created", this.tip);
    if (!was && "blob" in change) throw conflict;
    const textOf = (id: ObjectId): string => {
      const text = textIfAny(this.wiki, { id });
      if (text === null) throw conflict;
      return text;
    };
    const ours = "text" in change ? change.text : textOf(change.blob);
    const theirs = textOf(now.id);
    const { text, clashes } = await mergeTexts({ path, base: was && textOf(was.id), ours, theirs });
    if (clashes.length > 0) throw conflict;
    const blended = await unlessTooSlow(compute("blended", { merged: text, sides: [ours, theirs] }));
    return { ...(await this.write(path, now, text)), merged: text !== ours, blended: blended ?? [] };
  }

  private async write(path: string, now: FileVersion | null, text: string): Promise<Reconciled> {
    const original = now && contentBytes(this.wiki.objects, now.id);
    const { bytes, convertedFrom } = encodeLike(original, text);
    if (original?.equals(bytes)) return { path, change: null };
    this.wiki.checkPageSize(bytes.length);
    return { path, change: { path, blob: await this.wiki.repository.makeBlob(bytes) }, convertedFrom };
  }
}
