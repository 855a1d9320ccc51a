import { ipKeyGenerator, MemoryStore, type Options } from "express-rate-limit";
import type { Site } from "../../../site/site.ts";
import { RequestError } from "../errors.ts";
import type { WebRequest } from "../request.ts";
import { clientAddress } from "./network.ts";

const WINDOW_MS = 15 * 60_000;
/** How many of each are allowed in the window. */
const LIMITS = { "sign-in as one user": 10, "sign-in": 50, "sign-in from anywhere": 100, suggestion: 10 };

// The library's store, without its middleware: a refusal here must still show what was typed.
const stores = new WeakMap<Site, MemoryStore>();

/** Counts one attempt, and throws if it is one too many. Answers a way to take it back, for one that succeeded. */
export async function countAttempt(
  { site, req, res }: WebRequest,
  kind: keyof typeof LIMITS,
  subject = "",
): Promise<() => Promise<void>> {
  const store = stores.get(site) ?? new MemoryStore();
  if (!stores.has(site)) store.init({ windowMs: WINDOW_MS } as Options);
  stores.set(site, store);
  const from = kind === "sign-in from anywhere" ? "" : ipKeyGenerator(clientAddress(site.settings, req));
  const key = `${kind} ${from} ${subject.toLowerCase().slice(0, 200)}`;
  const { totalHits, resetTime } = await store.increment(key);
  if (totalHits <= LIMITS[kind]) return () => store.decrement(key);
  const seconds = Math.ceil(((resetTime?.getTime() ?? 0) - Date.now()) / 1000);
  res.setHeader("Retry-After", seconds);
  throw new RequestError(
    "TOO_MANY",
    `That is too many attempts. Try again in ${Math.ceil(seconds / 60)} minutes.`,
  );
}

/** Runs a check of a password, unless there have been too many wrong ones. It counts the same for any name. */
export async function guessing<T>(
  request: WebRequest,
  name: string,
  check: () => Promise<T | null>,
): Promise<T | null> {
  const attempts = [
    await countAttempt(request, "sign-in as one user", name),
    await countAttempt(request, "sign-in"),
    await countAttempt(request, "sign-in from anywhere", name),
  ];
  const result = await check();
  if (result !== null) await Promise.all(attempts.map((takeBack) => takeBack()));
  return result;
}
