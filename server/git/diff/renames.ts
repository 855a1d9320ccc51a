import { groupBy } from "../../support/collections.ts";
import type { Pace } from "../../support/pace.ts";
import { unlessUnreadable } from "../errors.ts";
import type { Objects } from "../objects.ts";
import { baseName } from "../paths.ts";
import type { Rename } from "./rename-trailers.ts";
import type { FileChange, FileVersion } from "./tree-diff.ts";

/** As in git, a file that keeps half of its content is the same file. */
const MIN_SIMILARITY = 0.5;
/** Past this many pairs, only files of the same name are compared. */
const MAX_PAIRS = 40_000;
const MAX_COMPARED_BYTES = 8 * 2 ** 20;

/** How many bytes a file has in each of its pieces, by their hash. A piece is a line, cut every 64 bytes. */
interface Fingerprint {
  readonly size: number;
  readonly pieces: Map<number, number>;
}

function fingerprint(bytes: Buffer): Fingerprint {
  const pieces = new Map<number, number>();
  let size = 0;
  let hash = 0;
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte === 0x0d && bytes[at + 1] === 0x0a) continue;
    hash = (Math.imul(hash, 16777619) ^ byte) & 0x3fffffff;
    length++;
    if (byte === 0x0a || length === 64 || at === bytes.length - 1) {
      pieces.set(hash, (pieces.get(hash) ?? 0) + length);
      size += length;
      hash = 0;
      length = 0;
    }
  }
  return { size, pieces };
}

function similarity(a: Fingerprint, b: Fingerprint): number {
  const larger = Math.max(a.size, b.size);
  if (larger === 0 || Math.min(a.size, b.size) < larger * MIN_SIMILARITY) return 0;
  let shared = 0;
  for (const [hash, length] of a.pieces) shared += Math.min(length, b.pieces.get(hash) ?? 0);
  return shared / larger;
}

/** Returns the file whose path is the longest ending of `path`: `a/b.md` for `docs/a/b.md`. */
function findByEnding(byPath: ReadonlyMap<string, FileVersion>, path: string): FileVersion | undefined {
  const names = path.split("/");
  for (let depth = 0; depth < names.length; depth++) {
    const file = byPath.get(names.slice(depth).join("/"));
    if (file) return file;
  }
  return undefined;
}

/** The deleted and added files of one diff, as they are paired off. */
class Pairing {
  readonly sources = new Map<FileVersion, FileVersion>();
  readonly deleted = new Set<FileVersion>();
  readonly added = new Set<FileVersion>();
  private readonly fingerprints = new Map<FileVersion, Fingerprint>();

  constructor(
    private readonly objects: Objects,
    changes: readonly FileChange[],
  ) {
    for (const { before, after } of changes) {
      if (before && !after) this.deleted.add(before);
      if (after && !before) this.added.add(after);
    }
  }

  /** The trees that were compared may be a folder of the commit's, so a declared path may have more at its start. */
  pairDeclared(renames: readonly Rename[]): void {
    const deleted = new Map([...this.deleted].map((file) => [file.path, file]));
    const added = new Map([...this.added].map((file) => [file.path, file]));
    for (const [from, to] of renames) {
      const source = findByEnding(deleted, from);
      const file = findByEnding(added, to);
      if (source && file && this.deleted.has(source) && this.added.has(file)) this.pair(source, file);
    }
  }

  pairEqual(getKey: (file: FileVersion) => string): void {
    const groups = groupBy([...this.deleted].reverse(), getKey);
    for (const file of this.added) {
      const source = groups.get(getKey(file))?.pop();
      if (source) this.pair(source, file);
    }
  }

  /** Compares the files within each group, and pairs the most similar first. */
  async pairSimilar(getKey: (file: FileVersion) => string, pace: Pace): Promise<void> {
    const groups = groupBy(this.deleted, getKey);
    const pairs = [...this.added].reduce((sum, file) => sum + (groups.get(getKey(file))?.length ?? 0), 0);
    if (pairs > MAX_PAIRS) return;
    const matches: { source: FileVersion; file: FileVersion; score: number }[] = [];
    for (const file of this.added) {
      for (const source of groups.get(getKey(file)) ?? []) {
        if (pace.due) await pace.rest();
        const score = similarity(this.getFingerprint(source), this.getFingerprint(file));
        if (score >= MIN_SIMILARITY) matches.push({ source, file, score });
      }
    }
    for (const { source, file } of matches.sort((a, b) => b.score - a.score)) {
      if (this.deleted.has(source) && this.added.has(file)) this.pair(source, file);
    }
  }

  private pair(source: FileVersion, file: FileVersion): void {
    this.deleted.delete(source);
    this.added.delete(file);
    this.sources.set(file, source);
  }

  private getFingerprint(file: FileVersion): Fingerprint {
    const print = this.fingerprints.get(file) ?? fingerprint(this.comparableBytes(file));
    this.fingerprints.set(file, print);
    return print;
  }

  /** Empty, and so like nothing else, for what is no plain file, too large, or unreadable. */
  private comparableBytes({ mode, id }: FileVersion): Buffer {
    const { objects } = this;
    const read = (): Buffer | null =>
      mode.startsWith("100") && objects.size(id) <= MAX_COMPARED_BYTES ? objects.blob(id) : null;
    return unlessUnreadable(read) ?? Buffer.alloc(0);
  }
}

/** Joins a deletion and an addition into one rename where the two files are the same or much alike. */
export async function detectRenames(
  objects: Objects,
  changes: FileChange[],
  pace: Pace,
  declared = (): Rename[] => [],
): Promise<FileChange[]> {
  if (!changes.some(({ before }) => !before) || !changes.some(({ after }) => !after)) return changes;
  const pairing = new Pairing(objects, changes);
  pairing.pairDeclared(declared());
  pairing.pairEqual((file) => `${file.id} ${baseName(file.path)}`);
  pairing.pairEqual((file) => file.id);
  await pairing.pairSimilar((file) => baseName(file.path), pace);
  await pairing.pairSimilar(() => "", pace);

  const moved = new Set([...pairing.sources.values()].map((source) => source.path));
  const joined: FileChange[] = [];
  for (const { before, after } of changes) {
    if (after) joined.push({ before: before ?? pairing.sources.get(after) ?? null, after });
    else if (before && !moved.has(before.path)) joined.push({ before, after });
  }
  return joined;
}
