import type { Pace } from "../../support/pace.ts";
import { unlessUnreadable } from "../errors.ts";
import type { Objects } from "../objects.ts";
import { baseName } from "../paths.ts";
import type { Rename } from "./rename-trailers.ts";
import { changedPath, type FileChange, type FileVersion } from "./tree-diff.ts";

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

function groupBy(
  files: Iterable<FileVersion>,
  keyOf: (file: FileVersion) => string,
): Map<string, FileVersion[]> {
  const groups = new Map<string, FileVersion[]>();
  for (const file of files) {
    const group = groups.get(keyOf(file));
    if (group) group.push(file);
    else groups.set(keyOf(file), [file]);
  }
  return groups;
}

/** The deleted and added files of one diff, as they are paired off. */
class Pairing {
  readonly sources = new Map<FileVersion, FileVersion>();
  readonly deleted: Set<FileVersion>;
  readonly added: Set<FileVersion>;
  private readonly prints = new Map<FileVersion, Fingerprint>();

  constructor(
    private readonly objects: Objects,
    changes: readonly FileChange[],
  ) {
    this.deleted = new Set(changes.flatMap(({ before, after }) => (before && !after ? [before] : [])));
    this.added = new Set(changes.flatMap(({ before, after }) => (after && !before ? [after] : [])));
  }

  /** The trees that were compared may be a folder of the commit's, so a declared path may have more at its start. */
  pairDeclared(renames: readonly Rename[]): void {
    const finder = (files: Set<FileVersion>): ((path: string) => FileVersion | undefined) => {
      const byPath = new Map([...files].map((file) => [file.path, file]));
      return (path) =>
        path
          .split("/")
          .map((_, depth, names) => byPath.get(names.slice(depth).join("/")))
          .find((file) => file && files.has(file));
    };
    const [deleted, added] = [finder(this.deleted), finder(this.added)];
    for (const [source, file] of renames.map(([from, to]) => [deleted(from), added(to)])) {
      if (source && file && this.deleted.has(source) && this.added.has(file)) this.pair(source, file);
    }
  }

  pairEqual(keyOf: (file: FileVersion) => string): void {
    const groups = groupBy([...this.deleted].reverse(), keyOf);
    for (const file of this.added) {
      const source = groups.get(keyOf(file))?.pop();
      if (source) this.pair(source, file);
    }
  }

  /** Compares the files within each group, and pairs the most similar first. */
  async pairSimilar(keyOf: (file: FileVersion) => string, pace: Pace): Promise<void> {
    const groups = groupBy(this.deleted, keyOf);
    const pairs = [...this.added].reduce((sum, file) => sum + (groups.get(keyOf(file))?.length ?? 0), 0);
    if (pairs > MAX_PAIRS) return;
    const matches: { source: FileVersion; file: FileVersion; score: number }[] = [];
    for (const file of this.added) {
      for (const source of groups.get(keyOf(file)) ?? []) {
        if (pace.due) await pace.rest();
        const score = similarity(this.printOf(source), this.printOf(file));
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

  private printOf(file: FileVersion): Fingerprint {
    const print = this.prints.get(file) ?? fingerprint(this.comparableBytes(file));
    this.prints.set(file, print);
    return print;
  }

  /** Empty, and so like nothing else, for what is no plain file, too large, or unreadable. */
  private comparableBytes({ mode, id }: FileVersion): Buffer {
    const { objects } = this;
    const read = (): Buffer | null =>
      mode.startsWith("100") && objects.sizeOf(id) <= MAX_COMPARED_BYTES ? objects.blob(id) : null;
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
  return changes
    .filter((change) => change.after || !moved.has(changedPath(change)))
    .map(({ before, after }) => ({ before: before ?? (after && pairing.sources.get(after)) ?? null, after }));
}
