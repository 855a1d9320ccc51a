import { randomBytes, type ScryptOptions, scrypt, timingSafeEqual } from "node:crypto";
import { Queue } from "../support/queue.ts";
import { AccountError } from "./errors.ts";

/** OWASP's cost: N = 2^17, r = 8, p = 1. Each hash records its cost, so this can be raised later. */
const COST = "17$8$1";
const MIN_LENGTH = 8;
const MAX_LENGTH = 1024;

const KEY_BYTES = 32;
/** `scrypt$COST$SALT$KEY` */
const HASH_FORMAT = /^scrypt\$(\d+\$\d+\$\d+)\$(.+)\$(.+)$/;

/** Keys are derived one at a time. Each takes 128 MB, and one of the threads that saves need for their files. */
const queue = new Queue();

function deriveKey(password: string, cost: string, salt: string): Promise<Buffer> {
  const [exponent = 0, r, p] = cost.split("$").map(Number);
  const options = { N: 2 ** exponent, r, p, maxmem: 2 ** 29 };
  return queue.run(() => runScrypt(password.normalize("NFKC"), salt, options));
}

function runScrypt(password: string, salt: string, options: ScryptOptions): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password, salt, KEY_BYTES, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

/** Throws if the password is too short or too long. */
export async function hashPassword(password: string): Promise<string> {
  if (password.length < MIN_LENGTH || password.length > MAX_LENGTH) {
    throw new AccountError(
      "BAD_INPUT",
      `A password needs at least ${MIN_LENGTH} characters, and at most ${MAX_LENGTH}.`,
    );
  }
  const salt = randomBytes(16).toString("base64url");
  const key = await deriveKey(password, COST, salt);
  return `scrypt$${COST}$${salt}$${key.toString("base64url")}`;
}

/** It takes just as long if `hash` is null, so that the time does not tell who has an account. */
export async function checkPassword(password: string, hash: string | null): Promise<boolean> {
  const [, cost = COST, salt = "", key = ""] = HASH_FORMAT.exec(hash ?? "") ?? [];
  const expected = Buffer.from(key, "base64url");
  const actual = await deriveKey(password.slice(0, MAX_LENGTH + 1), cost, salt);
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}
