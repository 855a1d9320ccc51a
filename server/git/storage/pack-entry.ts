import { corrupt } from "../errors.ts";
import { ID_BYTES, type ObjectType } from "../object.ts";

const TYPES: Record<number, ObjectType> = { 1: "commit", 2: "tree", 3: "blob", 4: "tag" };
const OFFSET_DELTA = 6;
const ID_DELTA = 7;

/** The header of one object in a pack. */
export interface PackEntry {
  readonly offset: number;
  /** What the compressed data inflates to: the object's size, or a delta's own. */
  readonly size: number;
  readonly dataOffset: number;
  /** The type of a whole object; for a delta, its base, by offset or by id. */
  readonly kind: { type: ObjectType } | { baseOffset: number } | { baseId: Buffer };
}

/** `bytes` are those of the pack from `offset` on. */
export function parsePackEntry(bytes: Buffer, offset: number): PackEntry {
  let at = 0;
  const next = (): number => {
    const byte = bytes[at++];
    if (byte === undefined || at > 18) throw corrupt(`a pack has no object at offset ${offset}`);
    return byte;
  };

  let byte = next();
  const code = (byte >> 4) & 7;
  let size = byte & 0x0f;
  for (let scale = 16; byte >= 0x80; scale *= 128) {
    byte = next();
    size += (byte & 0x7f) * scale;
  }

  const type = TYPES[code];
  if (type) return { offset, size, dataOffset: offset + at, kind: { type } };
  if (code === ID_DELTA && at + ID_BYTES <= bytes.length) {
    const baseId = bytes.subarray(at, at + ID_BYTES);
    return { offset, size, dataOffset: offset + at + ID_BYTES, kind: { baseId } };
  }
  if (code !== OFFSET_DELTA) throw corrupt(`a pack has no object at offset ${offset}`);

  byte = next();
  let distance = byte & 0x7f;
  while (byte >= 0x80) {
    byte = next();
    distance = (distance + 1) * 128 + (byte & 0x7f);
  }
  if (distance === 0 || distance >= offset) throw corrupt("a delta's base lies outside its pack");
  return { offset, size, dataOffset: offset + at, kind: { baseOffset: offset - distance } };
}
