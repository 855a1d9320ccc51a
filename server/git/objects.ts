import { existsSync } from "node:fs";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import { type Commit, parseCommit, parseTagTarget } from "./commit.ts";
import { differingEntries, type EntryPair } from "./diff/entry-diff.ts";
import { corrupt, GitError } from "./errors.ts";
import { readText } from "./files.ts";
import { EMPTY_TREE, hashObject, type ObjectId, type ObjectType, type RawObject } from "./object.ts";
import type { Permissions } from "./permissions.ts";
import { ObjectDatabase } from "./storage/object-database.ts";
import { writePack } from "./storage/pack-writer.ts";
import { Tree } from "./tree.ts";

const MB = 2 ** 20;
const MAX_TAG_DEPTH = 32;
/** Where git, too, keeps a pack that it receives whole. */
const PACK_FROM = 100;
const WRITES_AT_ONCE = 16;

/** Objects as parsed values. An id names its content, so the caches here are bounded but never invalidated. */
export class Objects {
  readonly database: ObjectDatabase;
  private readonly trees = new LRUCache<ObjectId, Tree>({
    maxSize: 8 * MB,
    sizeCalculation: (tree) => Math.ceil(tree.bytes.length * 1.15) + 300,
  });
  private readonly commits = new LRUCache<ObjectId, Commit>({
    maxSize: 4 * MB,
    sizeCalculation: (commit) => commit.message.length * 2 + 1500,
  });
  private readonly verified = new WeakSet<Tree>();
  private shallow = new Set<ObjectId>();

  constructor(
    private readonly commonDir: string,
    private readonly permissions: Permissions,
  ) {
    this.database = new ObjectDatabase(join(commonDir, "objects"), 16 * MB, permissions);
    this.readShallow();
  }

  blob(id: ObjectId): Buffer {
    return this.body(id, "blob");
  }

  /** As `blob`, but one of a `size` that would hold up the thread is inflated off it. */
  async largeBlob(id: ObjectId, size: number): Promise<Buffer> {
    if (size < MB) return this.blob(id);
    const chunks: Buffer[] = [];
    for await (const chunk of this.database.stream(id)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  tree(id: ObjectId): Tree {
    const tree = this.unverifiedTree(id);
    if (!this.verified.has(tree)) verify(id, "tree", tree.bytes);
    this.verified.add(tree);
    return tree;
  }

  /** The entries that differ between two trees, without looking into their folders. */
  differences(from: ObjectId, to: ObjectId): readonly EntryPair[] {
    // Hashing every version of every folder would slow a history down, and only a whole folder is entered at length.
    const isWhole = from === EMPTY_TREE || to === EMPTY_TREE;
    const bytesOf = (id: ObjectId): Buffer => (isWhole ? this.tree(id) : this.unverifiedTree(id)).bytes;
    return differingEntries(bytesOf(from), bytesOf(to));
  }

  /** At the edge of a shallow clone a commit has no parents. */
  commit(id: ObjectId): Commit {
    let commit = this.commits.get(id);
    if (!commit) {
      commit = parseCommit(id, verify(id, "commit", this.body(id, "commit")));
      this.commits.set(id, commit);
    }
    return this.shallow.has(id) ? { ...commit, parents: [] } : commit;
  }

  /** Returns an object's size in bytes, without reading its content. */
  size(id: ObjectId): number {
    return this.database.size(id);
  }

  sizeOf(id: ObjectId): number {
    return this.size(id);
  }

  /** Follows annotated tags to what they point at. */
  peel(start: ObjectId): { id: ObjectId; type: ObjectType } {
    let id = start;
    for (let depth = 0; depth < MAX_TAG_DEPTH; depth++) {
      const type = this.typeOf(id);
      if (type !== "tag") return { id, type };
      id = parseTagTarget(id, this.body(id, "tag"));
    }
    throw corrupt(`tag ${start} never ends`);
  }

  /** Throws unless the object exists and is of that type. */
  expect(id: ObjectId, type: ObjectType): void {
    checkType(id, this.typeOf(id), type);
  }

  async write(type: ObjectType, body: Buffer): Promise<ObjectId> {
    const id = await this.database.own.write(type, body);
    if (type === "tree") this.trees.set(id, new Tree(body));
    return id;
  }

  /** Many objects become one pack, which takes three syncs where each loose file takes two. */
  async writeAll(blobs: ReadonlyMap<ObjectId, Buffer>, trees: readonly Buffer[]): Promise<void> {
    const all = [...blobs].map(([id, body]): [ObjectId, RawObject] => [id, { type: "blob", body }]);
    if (all.length + trees.length >= PACK_FROM) {
      for (const body of trees) all.push([hashObject("tree", body), { type: "tree", body }]);
      return writePack(this.database.own.folder, new Map(all), this.permissions);
    }
    const pending = [
      ...all.map(([, blob]) => blob),
      ...trees.map((body): RawObject => ({ type: "tree", body })),
    ];
    while (pending.length > 0)
      await Promise.all(pending.splice(0, WRITES_AT_ONCE).map(({ type, body }) => this.write(type, body)));
  }

  /** These objects, and some trees that are not on the disk: a way to look at a change before making it. */
  withTrees(trees: readonly Buffer[]): Objects {
    const unwritten = new Map(trees.map((bytes) => [hashObject("tree", bytes), new Tree(bytes)]));
    return Object.assign(Object.create(this), {
      unverifiedTree: (id: ObjectId) => unwritten.get(id) ?? this.unverifiedTree(id),
    });
  }

  /** A fetch can move the edge of a shallow clone, so each walk starts by calling this. */
  readShallow(): void {
    const file = join(this.commonDir, "shallow");
    this.shallow = new Set(existsSync(file) ? readText(file)?.split("\n") : []);
  }

  close(): void {
    this.database.close();
    this.trees.clear();
    this.commits.clear();
  }

  private unverifiedTree(id: ObjectId): Tree {
    let tree = this.trees.get(id);
    if (!tree) {
      tree = new Tree(this.body(id, "tree"));
      this.trees.set(id, tree);
    }
    return tree;
  }

  private typeOf(id: ObjectId): ObjectType {
    if (this.commits.has(id)) return "commit";
    return this.trees.has(id) ? "tree" : this.database.info(id).type;
  }

  private body(id: ObjectId, type: ObjectType): Buffer {
    const object = this.database.read(id);
    checkType(id, object.type, type);
    return object.body;
  }
}

/** A damaged index can lead an id to another object, which could make a history or a folder contain itself. */
function verify(id: ObjectId, type: ObjectType, body: Buffer): Buffer {
  if (hashObject(type, body) !== id) throw corrupt(`${type} ${id} has the content of another`);
  return body;
}

function checkType(id: ObjectId, actual: ObjectType, wanted: ObjectType): void {
  if (actual !== wanted)
    throw new GitError(
      "WRONG_OBJECT_TYPE",
      `Object ${id} is a ${actual}, not a ${wanted}. Give the id of a ${wanted}.`,
    );
}
