import { ipKeyGenerator, MemoryStore, type Options } from "express-rate-limit";
import type { Site } from "../../../site/site.ts";
import { RequestError } from "../errors.ts";
import type { HttpRequest } from "../http-request.ts";
import { clientAddress } from "./network.ts";

const WINDOW_MS = 15 * 60_000;
/** How many attempts of each kind are allowed in the window. All but one kind are counted for each client address. */
const LIMITS = { "sign-in as one user": 10, "sign-in": 50, "sign-in from anywhere": 100, suggestion: 10 };
const MAX_SUBJECT_LENGTH = 200;

// The library's store is used without its middleware, because a refusal here must still show what was typed.
const stores = new WeakMap<Site, MemoryStore>();

/** Counts one attempt, and throws TOO_MANY if it is one too many. Returns a function that takes the attempt back. */
export async function countAttempt(
  { site, req, res }: HttpRequest,
  kind: keyof typeof LIMITS,
  subject = "",
): Promise<() => Promise<void>> {
  const store = getStore(site);
  const client = kind === "sign-in from anywhere" ? "" : ipKeyGenerator(clientAddress(site.settings, req));
  const key = `${kind} ${client} ${subject.toLowerCase().slice(0, MAX_SUBJECT_LENGTH)}`;
  const { totalHits, resetTime } = await store.increment(key);
  if (totalHits <= LIMITS[kind]) return () => store.decrement(key);

  const waitMs = (resetTime?.getTime() ?? 0) - Date.now();
  const seconds = Math.ceil(waitMs / 1000);
  res.setHeader("Retry-After", seconds);
  throw new RequestError(
    "TOO_MANY",
    `That is too many attempts. Try again in ${Math.ceil(seconds / 60)} minutes.`,
  );
}

/**
 * Runs `check`, which returns null for a wrong password. Throws TOO_MANY after too many wrong ones. A name without an
 * account is counted like any other, so the limit does not show which names have one.
 */
export async function limitGuesses<T>(
  request: HttpRequest,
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

function getStore(site: Site): MemoryStore {
  let store = stores.get(site);
  if (!store) {
    store = new MemoryStore();
    store.init({ windowMs: WINDOW_MS } as Options);
    stores.set(site, store);
  }
  return store;
}
