import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { Queue } from "../support/queue.ts";
import { AccountError } from "./errors.ts";

/** OWASP's cost: N = 2^17, r = 8, p = 1. A hash records its own, so it can be raised later. */
const COST = "17$8$1";
const MIN_LENGTH = 8;
const MAX_LENGTH = 1024;

/** One at a time: each takes 128 MB, and a thread that saves also need. */
const queue = new Queue();

function derive(password: string, cost: string, salt: string): Promise<Buffer> {
  const [log = 0, r, p] = cost.split("$").map(Number);
  const run = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      const options = { N: 2 ** log, r, p, maxmem: 2 ** 29 };
      scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  return queue.run(run);
}

export async function hashPassword(password: string): Promise<string> {
  if (password.length < MIN_LENGTH || password.length > MAX_LENGTH) {
    throw new AccountError(
      "BAD_INPUT",
      `A password needs at least ${MIN_LENGTH} characters, and at most ${MAX_LENGTH}.`,
    );
  }
  const salt = randomBytes(16).toString("base64url");
  return `scrypt$${COST}$${salt}$${(await derive(password, COST, salt)).toString("base64url")}`;
}

/** Takes as long where there is no hash, so that the time does not tell who has an account. */
export async function checkPassword(password: string, hash: string | null): Promise<boolean> {
  const [, cost = COST, salt = "", key = ""] = /^scrypt\$(\d+\$\d+\$\d+)\$(.+)\$(.+)$/.exec(hash ?? "") ?? [];
  const [expected, actual] = [
    Buffer.from(key, "base64url"),
    await derive(password.slice(0, MAX_LENGTH + 1), cost, salt),
  ];
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}
