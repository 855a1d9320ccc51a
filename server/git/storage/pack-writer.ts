import { createHash } from "node:crypto";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Pace } from "../../support/pace.ts";
import { makeFolderSynced, syncFolder, uniqueSuffix, writeSynced } from "../files.ts";
import { ID_BYTES, type ObjectId, type RawObject } from "../object.ts";
import type { Permissions } from "../permissions.ts";
import { deflateQuickly } from "./compression.ts";

const TYPE_NUMBERS = { commit: 1, tree: 2, blob: 3, tag: 4 };
const LARGE = 0x80000000;
const CHUNK_BYTES = 2 ** 20;
const READ_ONLY = 0o444;

export interface Placed {
  readonly id: ObjectId;
  readonly offset: number;
  readonly crc: number;
}

function entryHeader({ type, body }: RawObject): Buffer {
  const bytes = [(TYPE_NUMBERS[type] << 4) | (body.length % 16)];
  for (let rest = Math.floor(body.length / 16); rest > 0; rest = Math.floor(rest / 128)) {
    bytes.push(rest % 128);
  }
  return Buffer.from(bytes.map((byte, index) => (index < bytes.length - 1 ? byte | 0x80 : byte)));
}

/** A version 2 index: fan-out, ids, checksums, offsets, and the offsets that need 64 bits. */
export function serializeIndex(placed: readonly Placed[], packSum: Buffer): Buffer {
  const sorted = placed.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const ids = 8 + 256 * 4;
  const sums = ids + sorted.length * ID_BYTES;
  const offsets = sums + sorted.length * 4;
  const large = offsets + sorted.length * 4;
  const index = Buffer.alloc(large + sorted.filter(({ offset }) => offset >= LARGE).length * 8);
  index.write("\xfftOc\0\0\0\x02", "latin1");
  let larges = 0;
  for (const [place, { id, crc, offset }] of sorted.entries()) {
    index.write(id, ids + place * ID_BYTES, "hex");
    index.writeUInt32BE(place + 1, 8 + index.readUInt8(ids + place * ID_BYTES) * 4);
    index.writeUInt32BE(crc, sums + place * 4);
    index.writeUInt32BE(offset < LARGE ? offset : LARGE + larges, offsets + place * 4);
    if (offset >= LARGE) index.writeBigUInt64BE(BigInt(offset), large + 8 * larges++);
  }
  // A first byte that no id has takes the fan-out count of the one before it.
  for (let at = 12; at < ids; at += 4) {
    index.writeUInt32BE(index.readUInt32BE(at) || index.readUInt32BE(at - 4), at);
  }
  return Buffer.concat([index, packSum, createHash("sha1").update(index).update(packSum).digest()]);
}

/** Writes the objects as one pack, without deltas, and resolves once it and its index are on the disk. */
export async function writePack(
  objectsFolder: string,
  objects: ReadonlyMap<ObjectId, RawObject>,
  permissions?: Permissions,
): Promise<void> {
  const placed: Placed[] = [];
  let packSum: Buffer = Buffer.alloc(0);
  async function* chunks(): AsyncGenerator<Buffer> {
    const hash = createHash("sha1");
    const pace = new Pace();
    const head = Buffer.from("PACK\0\0\0\x02....");
    head.writeUInt32BE(objects.size, 8);
    const parts: Uint8Array[] = [head];
    let offset = head.length;
    let flushed = 0;
    const flush = (): Buffer => {
      const chunk = Buffer.concat(parts.splice(0));
      hash.update(chunk);
      flushed = offset;
      return chunk;
    };
    for (const [id, object] of objects) {
      const header = entryHeader(object);
      const packed = await deflateQuickly(object.body);
      placed.push({ id, offset, crc: crc32(packed, crc32(header)) });
      parts.push(header, packed);
      offset += header.length + packed.length;
      if (offset - flushed >= CHUNK_BYTES) yield flush();
      if (pace.due) await pace.rest();
    }
    yield flush();
    packSum = hash.digest();
    yield packSum;
  }

  const folder = join(objectsFolder, "pack");
  const pack = join(folder, `tmp_pack_${uniqueSuffix()}`);
  const index = join(folder, `tmp_idx_${uniqueSuffix()}`);
  await makeFolderSynced(folder, permissions);
  try {
    await writeSynced(pack, chunks(), READ_ONLY, permissions);
    await writeSynced(index, serializeIndex(placed, packSum), READ_ONLY, permissions);
    // Readers find a pack by its index, so that comes last.
    const stem = join(folder, `pack-${packSum.toString("hex")}`);
    await rename(pack, `${stem}.pack`);
    await rename(index, `${stem}.idx`);
    await syncFolder(folder);
  } catch (error) {
    await Promise.allSettled([rm(pack), rm(index)]);
    throw error;
  }
}
