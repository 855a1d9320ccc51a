import { createHash } from "node:crypto";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Config } from "../config.ts";
import { GitError } from "../errors.ts";
import { makeFolderSynced, syncFolder, uniqueSuffix, unlessAbsent, writeSynced } from "../files.ts";
import type { Objects } from "../objects.ts";
import { Permissions } from "../permissions.ts";
import { withUserConfig } from "../user-config.ts";
import type { Pointer } from "./pointer.ts";

const stores = new WeakMap<Objects["database"], LfsStore>();

/** A repository's LFS objects. They are kept where git-lfs keeps them, so the two can work side by side. */
export class LfsStore {
  /** `lfs` in the repository, unless the setting `lfs.storage` names another place. It may not exist yet. */
  readonly folder: string;
  private readonly permissions: Permissions;

  constructor(commonDir: string) {
    const config = withUserConfig(Config.read([join(commonDir, "config")], commonDir), commonDir);
    this.folder = resolve(commonDir, config.get("lfs.storage") || "lfs");
    this.permissions = new Permissions(() => config.get("core.sharedRepository"));
  }

  /** The store of the repository that holds these objects. */
  static beside({ database }: Objects): LfsStore {
    const store = stores.get(database) ?? new LfsStore(dirname(database.own.folder));
    stores.set(database, store);
    return store;
  }

  /** Null if there is no such object. */
  size(oid: string): number | null {
    return unlessAbsent(() => statSync(this.file(oid)).size);
  }

  /** An object of another size than the pointer gives, as after a copy that was cut short, does not count. */
  has({ oid, size }: Pointer): boolean {
    return size === 0 || this.size(oid) === size;
  }

  read({ oid, size }: Pointer): Buffer {
    return size === 0 ? Buffer.alloc(0) : readFileSync(this.file(oid));
  }

  /** The bytes from `start` up to, but not including, `end`. */
  async *stream({ oid, size }: Pointer, start = 0, end = size): AsyncGenerator<Buffer> {
    if (end > start) yield* createReadStream(this.file(oid), { start, end: end - 1 });
  }

  /**
   * Stores the content, and resolves once it is on the disk. If `expectedOid` is given and the content has another
   * hash, it throws BAD_ARGUMENT and stores nothing.
   */
  async add(chunks: AsyncIterable<Buffer>, expectedOid?: string): Promise<Pointer> {
    const hash = createHash("sha256");
    let size = 0;
    async function* hashed(): AsyncGenerator<Buffer> {
      for await (const chunk of chunks) {
        hash.update(chunk);
        size += chunk.length;
        yield chunk;
      }
    }
    // git-lfs removes what a crash leaves in this folder.
    const temporary = join(this.folder, "tmp", `barewiki-${uniqueSuffix()}`);
    await makeFolderSynced(dirname(temporary), this.permissions);
    try {
      await writeSynced(temporary, hashed(), 0o666, this.permissions);
      const oid = hash.digest("hex");
      if (expectedOid !== undefined && oid !== expectedOid) {
        throw new GitError(
          "BAD_ARGUMENT",
          `The content given for the Git LFS object ${expectedOid} has another hash. Check it with “git lfs fsck”.`,
        );
      }
      const file = this.file(oid);
      await makeFolderSynced(dirname(file), this.permissions);
      await rename(temporary, file);
      await syncFolder(dirname(file));
      return { oid, size };
    } finally {
      await rm(temporary, { force: true });
    }
  }

  private file(oid: string): string {
    return join(this.folder, "objects", oid.slice(0, 2), oid.slice(2, 4), oid);
  }
}
