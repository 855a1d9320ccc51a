import type { Commit } from "../git/commit.ts";
import { filesUnder, findEntry, type PathEntry } from "../git/lookup.ts";
import { checkNewName } from "../git/names.ts";
import { EMPTY_TREE, type ObjectId } from "../git/object.ts";
import type { Objects } from "../git/objects.ts";
import { baseName, parentFolder, pathInside } from "../git/paths.ts";
import type { TreeChange } from "../git/tree-builder.ts";
import { Pace } from "../support/pace.ts";
import { StoreError } from "./errors.ts";

export interface StoredFile {
  readonly id: ObjectId;
  readonly mode?: string;
  /** Its content, while that is not in the repository yet. */
  readonly bytes?: Buffer;
}

interface Edit {
  /** Null for a deletion. */
  readonly file: StoredFile | null;
  /** What was at the path when it was first edited. */
  readonly seen: ObjectId | null;
}

function idUnlessFolder(entry: PathEntry | null): ObjectId | null {
  return entry && entry.kind !== "folder" ? entry.id : null;
}

function conflict(path: string): StoreError {
  return new StoreError(
    "CONFLICT",
    `“${path}” was changed by someone else. Call discard() and refresh(), and make the change again.`,
  );
}

/** The files of one commit, with the edits that are not committed yet laid over them. */
export class Stage {
  private readonly edits = new Map<string, Edit>();
  /** Every folder that an edit has been made in. */
  private readonly folders = new Set<string>();
  /** The id of each file and folder that was looked at; null for one that was missing. Only in a transaction. */
  private readonly reads: Map<string, ObjectId | null> | null;

  constructor(
    private readonly objects: Objects,
    public base: Commit | null,
    { trackReads = false } = {},
  ) {
    this.reads = trackReads ? new Map() : null;
  }

  file(path: string): StoredFile | null {
    const edit = this.edits.get(path);
    if (edit) return edit.file;
    const entry = this.findAndTrack(path);
    return entry?.kind === "file" ? entry : null;
  }

  bytes(file: StoredFile): Buffer {
    return file.bytes ?? this.objects.blob(file.id);
  }

  /** Every file under a folder, sorted by path. */
  async filesIn(folder: string): Promise<[string, StoredFile][]> {
    const files = new Map<string, StoredFile | null>();
    const edits = [...this.edits].filter(([path]) => pathInside(folder, path) !== null);
    const top = this.findAndTrack(folder);
    if (top?.kind === "folder") {
      for await (const entry of filesUnder(this.objects, top, new Pace())) {
        if (entry.kind === "file") files.set(entry.path, entry);
      }
    }
    for (const [path, { file }] of edits) files.set(path, file);
    return [...files]
      .filter((pair): pair is [string, StoredFile] => pair[1] !== null)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** Throws unless a new file could be at `path`. A bad path then fails at once, and not later with the whole commit. */
  async checkFree(path: string): Promise<void> {
    const mayBeFolder = this.folders.has(path) || this.find(this.base, path)?.kind === "folder";
    if (mayBeFolder && (await this.filesIn(path)).length > 0) {
      throw new StoreError(
        "PATH_TAKEN",
        `“${path}” is a folder, so it can't also be a document. Choose another path.`,
      );
    }
    for (let part = path; part !== ""; part = parentFolder(part)) {
      const entry = this.find(this.base, part);
      if (!entry) checkNewName(baseName(part), true);
      const edit = this.edits.get(part);
      const isDocument = edit ? edit.file !== null : idUnlessFolder(entry) !== null;
      if (part !== path && isDocument) {
        throw new StoreError(
          "PATH_TAKEN",
          `“${part}” is a document, so it can't also be a folder. Choose another path.`,
        );
      }
    }
  }

  /** Stages a file, or with null a deletion. */
  put(path: string, file: StoredFile | null): void {
    const entry = this.findAndTrack(path);
    const earlier = this.edits.get(path);
    // A second edit builds on the first, however far the base has moved in between.
    const seen = earlier ? earlier.seen : idUnlessFolder(entry);
    // An edit that changes nothing here is kept too, because the branch may hold something else by now.
    this.edits.set(path, { file, seen });
    let folder = parentFolder(path);
    while (folder && !this.folders.has(folder)) {
      this.folders.add(folder);
      folder = parentFolder(folder);
    }
  }

  /** Returns a function that puts the edits of these paths back as they are now. */
  savepoint(paths: readonly string[]): () => void {
    const saved = new Map(paths.map((path) => [path, this.edits.get(path)]));
    return () => {
      for (const [path, edit] of saved) {
        if (edit) this.edits.set(path, edit);
        else this.edits.delete(path);
      }
    };
  }

  /** The edits as changes to `tip`. Throws CONFLICT if `tip` differs in something that was read or is to be replaced. */
  changesTo(tip: Commit | null): { changes: TreeChange[]; blobs: Map<ObjectId, Buffer> } {
    if (this.edits.size > 0) this.checkReadsUnchanged(tip);
    const deletions: TreeChange[] = [];
    const puts: TreeChange[] = [];
    const blobs = new Map<ObjectId, Buffer>();
    for (const [path, { file, seen }] of this.edits) {
      const now = idUnlessFolder(this.find(tip, path));
      if (now === (file?.id ?? null)) continue;
      if (now !== seen) throw conflict(path);
      if (file) puts.push({ path, blob: file.id, mode: file.mode });
      else deletions.push({ path, delete: true });
      if (file?.bytes) blobs.set(file.id, file.bytes);
    }
    // Deletions go first, because a file may take the place of a folder.
    return { changes: deletions.concat(puts), blobs };
  }

  clear(): void {
    this.edits.clear();
    this.folders.clear();
  }

  private checkReadsUnchanged(tip: Commit | null): void {
    for (const [path, id] of this.reads ?? []) {
      const now = this.find(tip, path)?.id ?? null;
      if (now !== id) throw conflict(path);
    }
  }

  private find(commit: Commit | null, path: string): PathEntry | null {
    return findEntry(this.objects, commit?.tree ?? EMPTY_TREE, path);
  }

  private findAndTrack(path: string): PathEntry | null {
    const entry = this.find(this.base, path);
    this.reads?.set(path, entry?.id ?? null);
    return entry;
  }
}
