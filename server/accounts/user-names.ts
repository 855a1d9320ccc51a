import { createHash } from "node:crypto";
import { AccountError } from "./errors.ts";

/** Starts the name of each account that belongs to a user of the application around the wiki. */
const APP_PREFIX = "app.";

/** `anonymous`, `signed-in` and names that start with `@` mean something else in a grant. */
function isUserName(name: string): boolean {
  return /^[a-z0-9_][\w.@+|-]{0,127}$/i.test(name) && !/^(anonymous|signed-in)$/i.test(name);
}

export function checkUserName(name: string): void {
  if (isUserName(name)) return;
  throw new AccountError(
    "BAD_INPUT",
    "A user name is letters, digits, dots and hyphens, with no spaces, and is not “anonymous” or “signed-in”.",
  );
}

export function isAppName(name: string): boolean {
  return name.toLowerCase().startsWith(APP_PREFIX);
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/**
 * Returns the account name for the application's user with this id, such as `app.42`. Names ignore case and ids don't,
 * so an id with capitals is hashed. So is one with characters that a name can't have.
 */
export function appAccountName(id: string): string {
  const fitsInName = /^[a-z0-9_.@+|-]{1,100}$/.test(id);
  return APP_PREFIX + (fitsInName ? id : hash(id).slice(0, 20));
}

/**
 * Chooses the account name for someone whom a proxy names for the first time. It is the proxy's own name if that is
 * valid and free. Otherwise it is the name in plain letters with a suffix, as `jose-d994` is for `josé`. The suffix
 * leaves `jose` free for someone who is really called that.
 */
export async function proxyAccountName(
  proxyName: string,
  isFree: (name: string) => Promise<boolean>,
): Promise<string> {
  if (isUserName(proxyName) && !isAppName(proxyName) && (await isFree(proxyName))) return proxyName;
  const unaccented = proxyName.normalize("NFKD").replace(/[\p{M}']/gu, "");
  const words = unaccented.slice(0, 60).match(/[a-z0-9]+/gi) ?? ["user"];
  for (let digest = hash(proxyName); ; digest = hash(digest)) {
    const name = [...words, digest.slice(0, 4)].join("-");
    if (await isFree(name)) return name;
  }
}
