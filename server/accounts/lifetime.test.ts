import { expect, test } from "vitest";
import { DAY_MS, parseLifetime } from "./lifetime.ts";

test("a lifetime is a number and a unit, or “never”", () => {
  expect(["12h", "90d", "6w", "never"].map(parseLifetime)).toEqual([
    DAY_MS / 2,
    90 * DAY_MS,
    42 * DAY_MS,
    null,
  ]);
});

test.each(["", "0d", "-1d", "1.5d", "3 months", "90x", "101y", "1e9d"])("a token can't last “%s”", (text) => {
  expect(() => parseLifetime(text)).toThrow(/Write it as/);
});
