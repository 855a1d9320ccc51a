import { AccountError } from "./errors.ts";

const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;
const YEAR_MS = 365 * DAY_MS;
const LONGEST_MS = 100 * YEAR_MS;

const UNITS: Record<string, number> = {
  s: 1000,
  m: MINUTE_MS,
  h: 60 * MINUTE_MS,
  d: DAY_MS,
  w: 7 * DAY_MS,
  y: YEAR_MS,
};

/** Reads how long a token lasts, such as `90d`, and returns it in milliseconds. Returns null for `never`. */
export function parseLifetime(text: string): number | null {
  if (text === "never") return null;
  const [, count, unit = ""] = /^(\d+)([a-z])$/.exec(text) ?? [];
  const lifetime = Number(count) * (UNITS[unit] ?? 0);
  if (lifetime > 0 && lifetime <= LONGEST_MS) return lifetime;
  throw new AccountError(
    "BAD_INPUT",
    `“${text}” does not say how long a token lasts. Write it as 12h, 90d, 6w or 1y (up to 100y), or “never”.`,
  );
}
