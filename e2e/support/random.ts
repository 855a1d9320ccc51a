/** A small seeded generator (Mulberry32), so that a failing run can be repeated. */
export function seeded(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { next, below, pick: (items) => items[below(items.length)] };
}

export function numberedLines(count, label = "line") {
  return Array.from({ length: count }, (_, index) => `${label} ${index + 1}\n`).join("");
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
