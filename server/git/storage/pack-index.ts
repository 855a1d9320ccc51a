import { corrupt, GitError } from "../errors.ts";
import { ID_BYTES, type ObjectId } from "../object.ts";

export type ReadAt = (position: number, length: number) => Buffer;

const MAGIC = 0xff744f63;
const FANOUT = 8;
const IDS = FANOUT + 256 * 4;
const LARGE = 0x80000000;

/** The ids that share a first byte, and where each lies in the pack. */
interface Bucket {
  readonly ids: Buffer;
  readonly offsets: Buffer;
}

/** A version 2 pack index. Opening reads only the fan-out table; each 256th of the rest is read on first use. */
export class PackIndex {
  readonly count: number;
  private readonly head: Buffer;
  private readonly buckets = new Map<number, Bucket>();

  constructor(
    private readonly read: ReadAt,
    fileSize: number,
  ) {
    this.head = read(0, IDS);
    if (this.head.length < IDS) throw corrupt("a pack index is cut short");
    if (this.head.readUInt32BE(0) !== MAGIC || this.head.readUInt32BE(4) !== 2) {
      throw new GitError("UNSUPPORTED_REPOSITORY", 'A pack index is not version 2. Run "git repack -ad".');
    }
    this.count = this.countUpTo(255);
    for (let byte = 0; byte < 256; byte++) {
      if (this.countUpTo(byte) < this.countUpTo(byte - 1)) throw corrupt("a pack index is out of order");
    }
    if (fileSize < IDS + this.count * 28 + 2 * ID_BYTES) throw corrupt("a pack index is cut short");
  }

  /** Returns where the object starts in the pack, or null if the pack does not hold it. */
  findOffset(id: Buffer): number | null {
    const { ids, offsets } = this.bucket(id.readUInt8(0));
    const place = firstAtOrAfter(ids, id);
    const at = place * ID_BYTES;
    if (at >= ids.length || id.compare(ids, at, at + ID_BYTES) !== 0) return null;
    const offset = offsets.readUInt32BE(place * 4);
    if (offset < LARGE) return offset;
    const large = this.read(IDS + this.count * 28 + (offset - LARGE) * 8, 8);
    if (large.length < 8) throw corrupt("a pack index is cut short");
    return Number(large.readBigUInt64BE());
  }

  idsStartingWith(prefix: string): ObjectId[] {
    const lowest = Buffer.from(prefix.padEnd(40, "0"), "hex");
    const { ids } = this.bucket(lowest.readUInt8(0));
    const found: ObjectId[] = [];
    for (let at = firstAtOrAfter(ids, lowest) * ID_BYTES; at < ids.length; at += ID_BYTES) {
      const id = ids.toString("hex", at, at + ID_BYTES);
      if (!id.startsWith(prefix)) break;
      found.push(id);
    }
    return found;
  }

  private countUpTo(byte: number): number {
    return byte < 0 ? 0 : this.head.readUInt32BE(FANOUT + byte * 4);
  }

  private bucket(byte: number): Bucket {
    let bucket = this.buckets.get(byte);
    if (!bucket) {
      const first = this.countUpTo(byte - 1);
      const count = this.countUpTo(byte) - first;
      bucket = {
        ids: this.read(IDS + first * ID_BYTES, count * ID_BYTES),
        offsets: this.read(IDS + this.count * 24 + first * 4, count * 4),
      };
      this.buckets.set(byte, bucket);
    }
    return bucket;
  }
}

function firstAtOrAfter(ids: Buffer, id: Buffer): number {
  const lead = id.readUInt32BE(0);
  let low = 0;
  let high = ids.length / ID_BYTES;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const at = middle * ID_BYTES;
    const order = lead - ids.readUInt32BE(at) || id.compare(ids, at, at + ID_BYTES);
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
