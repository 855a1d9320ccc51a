import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serializeIndex } from "./pack-writer.ts";

test("git reads an index whose offsets need 64 bits", () => {
  const placed = [12, 2 ** 31, 2 ** 33 + 5].map((offset, n) => ({
    id: `${9 - n}`.repeat(40),
    offset,
    crc: n,
  }));
  const shown = String(Git.init().bytes(["show-index"], serializeIndex(placed, Buffer.alloc(20))));
  expect(shown.trim().split("\n").reverse()).toEqual(
    placed.map(({ id, offset, crc }) => `${offset} ${id} (0000000${crc})`),
  );
});
