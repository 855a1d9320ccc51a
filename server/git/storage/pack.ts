import { closeSync, createReadStream, fstatSync, openSync } from "node:fs";
import type { LRUCache } from "lru-cache";
import { corrupt } from "../errors.ts";
import { readAt, readInto, unlessAbsent } from "../files.ts";
import { checkFitsInMemory, type ObjectInfo, type RawObject } from "../object.ts";
import { inflateChunks, inflateExactly, inflateHead } from "./compression.ts";
import { applyDeltas, deltaResultSize } from "./delta.ts";
import { type PackEntry, parsePackEntry } from "./pack-entry.ts";
import { PackIndex } from "./pack-index.ts";

/** Objects that deltas were applied to or produced. One cache serves all the packs of a repository. */
export type BaseCache = LRUCache<number, RawObject>;

/** This many bytes hold an entry's header and, for most entries, all of its data. */
const FIRST_READ = 512;
/** Git puts commits, and the deltas of one chain, side by side. So one read of this size often serves several entries. */
const WINDOW_BYTES = 2048;
const MAX_PACK_BYTES = 2 ** 38;

let packsOpened = 0;

/** An entry with the pack's bytes from its data on, as far as the first read went. */
type ReadEntry = PackEntry & { readonly data: Buffer };

/** A small buffer is a slice of a shared one, all of which a cache would keep in memory without counting it. */
function unpooled(bytes: Buffer): Buffer {
  return bytes.buffer.byteLength > 2 * bytes.length ? Buffer.from(new Uint8Array(bytes).buffer) : bytes;
}

/** A pack and its index, read by position. They stay readable, until closed, after git has deleted them. */
export class Pack {
  readonly index: PackIndex;
  private readonly size: number;
  private readonly windowBuffer = Buffer.allocUnsafeSlow(WINDOW_BYTES + FIRST_READ);
  private window: { readonly start: number; readonly bytes: Buffer } | undefined;
  private readonly cacheKey = (packsOpened++ % 2 ** 14) * MAX_PACK_BYTES;

  private constructor(
    private readonly stem: string,
    private readonly fd: number,
    private readonly indexFd: number,
    private readonly bases: BaseCache,
  ) {
    this.size = fstatSync(fd).size;
    this.index = new PackIndex((at, length) => readAt(indexFd, at, length), fstatSync(indexFd).size);
    const head = readAt(fd, 0, 12);
    if (head.length < 12 || head.toString("latin1", 0, 4) !== "PACK") {
      throw corrupt(`${stem}.pack is no pack`);
    }
    if (head.readUInt32BE(8) !== this.index.count) throw corrupt(`${stem}.pack does not match its index`);
  }

  /** `stem` is the path without `.pack` or `.idx`. Null if either file is gone. */
  static open(stem: string, bases: BaseCache): Pack | null {
    const opened: number[] = [];
    const open = (file: string): number => {
      const fd = openSync(file, "r");
      opened.push(fd);
      return fd;
    };
    let pack: Pack | null = null;
    try {
      pack = unlessAbsent(() => new Pack(stem, open(`${stem}.pack`), open(`${stem}.idx`), bases));
      return pack;
    } finally {
      if (!pack) for (const fd of opened) closeSync(fd);
    }
  }

  read(offset: number): RawObject {
    const deltas: ReadEntry[] = [];
    let at = offset;
    let object = this.bases.get(this.cacheKey + at);
    while (!object) {
      const entry = this.entry(at);
      if ("type" in entry.kind) {
        object = { type: entry.kind.type, body: this.inflate(entry) };
        if (deltas.length > 0) this.bases.set(this.cacheKey + at, { ...object, body: unpooled(object.body) });
      } else {
        deltas.push(entry);
        at = this.findBase(entry.kind, deltas.length);
        object = this.bases.get(this.cacheKey + at);
      }
    }
    if (deltas.length === 0) return object;
    const body = applyDeltas(object.body, deltas.reverse(), (delta) => this.inflate(delta));
    const result = { type: object.type, body };
    this.bases.set(this.cacheKey + offset, result);
    return result;
  }

  /** Reads one header. */
  sizeAt(offset: number): number {
    const { kind, size, data } = this.entry(offset);
    return "type" in kind ? size : deltaResultSize(inflateHead(data, 20));
  }

  /** Reads headers only, down to the base of a delta. */
  info(offset: number): ObjectInfo {
    let entry = this.entry(offset);
    for (let depth = 1; !("type" in entry.kind); depth++) {
      entry = this.entry(this.findBase(entry.kind, depth));
    }
    return { type: entry.kind.type, size: this.sizeAt(offset) };
  }

  /** Null for a delta, which can only be built in memory, and once the pack's file is gone. */
  stream(offset: number): AsyncGenerator<Buffer> | null {
    const { kind, dataOffset, size } = this.entry(offset);
    if (!("type" in kind)) return null;
    // A descriptor of its own, so that closing the pack does not cut the stream.
    const fd = unlessAbsent(() => openSync(`${this.stem}.pack`, "r"));
    if (fd === null) return null;
    return inflateChunks(createReadStream("", { fd, start: dataOffset }), { skip: 0, size });
  }

  close(): void {
    closeSync(this.fd);
    closeSync(this.indexFd);
  }

  private entry(offset: number): ReadEntry {
    if (offset >= this.size) throw corrupt(`${this.stem}.pack is cut short`);
    const bytes = this.bytesFrom(offset);
    const { size, dataOffset, kind } = parsePackEntry(bytes, offset);
    return { offset, size, dataOffset, kind, data: bytes.subarray(dataOffset - offset) };
  }

  /** Returns FIRST_READ bytes from `offset` on, unless the pack ends before that. */
  private bytesFrom(offset: number): Buffer {
    const start = offset - (offset % WINDOW_BYTES);
    if (this.window?.start !== start) {
      // If the read fails, the buffer no longer holds the old window either.
      this.window = undefined;
      this.window = { start, bytes: readInto(this.fd, start, this.windowBuffer) };
    }
    // A copy, because the next read overwrites the window while a chain of deltas still needs these bytes.
    const from = offset - start;
    return Buffer.from(this.window.bytes.subarray(from, from + FIRST_READ));
  }

  private findBase(kind: { baseOffset: number } | { baseId: Buffer }, depth: number): number {
    const offset = "baseOffset" in kind ? kind.baseOffset : this.index.findOffset(kind.baseId);
    if (offset === null || depth > this.index.count) throw corrupt("a delta has no base");
    return offset;
  }

  // A pack does not say where an entry ends. Deflate adds at most an eighth, so that much is read.
  private inflate({ data, dataOffset, size }: ReadEntry): Buffer {
    checkFitsInMemory(size);
    const bound = Math.min(Math.ceil(size * 1.15) + 64, this.size - dataOffset);
    const compressed = bound <= data.length ? data : readAt(this.fd, dataOffset, bound);
    const body = inflateExactly(compressed, size);
    if (!body) throw corrupt(`the object at offset ${dataOffset} of ${this.stem}.pack can't be inflated`);
    return body;
  }
}
