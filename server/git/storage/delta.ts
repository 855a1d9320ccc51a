import { corrupt } from "../errors.ts";
import { checkFitsInMemory } from "../object.ts";

const COPY = 0x80;

class DeltaReader {
  at = 0;
  constructor(private readonly delta: Buffer) {}

  byte(): number {
    const byte = this.delta[this.at++];
    if (byte === undefined) throw corrupt("a delta is cut short");
    return byte;
  }

  // Sizes and offsets are multiplied, not shifted: they may not fit the 31 bits of a bit operator.
  size(): number {
    let size = 0;
    for (let scale = 1; scale < Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.byte();
      size += (byte & 0x7f) * scale;
      if (byte < 0x80) return size;
    }
    throw corrupt("a delta declares an impossible size");
  }

  /** A little-endian number of which only the bytes flagged in `present` are stored. */
  sparse(present: number): number {
    let value = 0;
    for (let bits = present, scale = 1; bits > 0; bits >>= 1, scale *= 256) {
      if (bits & 1) value += this.byte() * scale;
    }
    return value;
  }
}

/** The size of the object that a delta builds. Its first 20 bytes are enough. */
export function deltaResultSize(delta: Buffer): number {
  const reader = new DeltaReader(delta);
  reader.size();
  return reader.size();
}

export function applyDelta(
  base: Buffer,
  delta: Buffer,
  allocate: (size: number) => Buffer = Buffer.allocUnsafe,
): Buffer {
  const reader = new DeltaReader(delta);
  if (reader.size() !== base.length) throw corrupt("a delta does not fit its base");
  const size = reader.size();
  checkFitsInMemory(size);
  const result = allocate(size);
  let filled = 0;
  while (reader.at < delta.length) {
    const command = reader.byte();
    const copying = command >= COPY;
    const source = copying ? base : delta;
    const start = copying ? reader.sparse(command & 0x0f) : reader.at;
    const length = copying ? reader.sparse((command >> 4) & 0x07) || 0x10000 : command;
    if (length === 0 || start + length > source.length || filled + length > size) {
      throw corrupt("a delta reaches outside its object");
    }
    filled += source.copy(result, filled, start, start + length);
    if (!copying) reader.at += length;
  }
  if (filled !== size) throw corrupt("a delta is not of the size it declares");
  return result;
}

const SCRATCH_BYTES = 2 ** 20;
const scratch = [Buffer.allocUnsafeSlow(SCRATCH_BYTES), Buffer.allocUnsafeSlow(SCRATCH_BYTES)] as const;

/** Applies a chain of deltas in order. Only the last result gets memory of its own: the others reuse two buffers. */
export function applyDeltas<T>(base: Buffer, chain: readonly T[], readDelta: (link: T) => Buffer): Buffer {
  let object = base;
  for (const [index, link] of chain.entries()) {
    const isLast = index === chain.length - 1;
    const spare = index % 2 ? scratch[1] : scratch[0];
    const allocate = (size: number): Buffer =>
      isLast || size > SCRATCH_BYTES ? Buffer.allocUnsafeSlow(size) : spare.subarray(0, size);
    object = applyDelta(object, readDelta(link), allocate);
  }
  return object;
}
