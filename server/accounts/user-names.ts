import { createHash } from "node:crypto";

/** Starts the name of each account that belongs to a user of the application around the wiki. */
export const APP_PREFIX = "app.";

/** `anonymous`, `signed-in` and names that start with `@` mean something else in a grant. */
export function isUserName(name: string): boolean {
  return /^[a-z0-9_][\w.@+|-]{0,127}$/i.test(name) && !/^(anonymous|signed-in)$/i.test(name);
}

export function isAppName(name: string): boolean {
  return name.toLowerCase().startsWith(APP_PREFIX);
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** The account of the application's user with this id. Names ignore case and ids don't, so an id with capitals is hashed. */
export function appAccountName(id: string): string {
  return APP_PREFIX + (/^[a-z0-9_.@+|-]{1,100}$/.test(id) ? id : hash(id).slice(0, 20));
}

/**
 * Chooses the account name for someone whom a proxy names for the first time. It is the proxy's own name if that is
 * valid and free. Otherwise it is the name in plain letters with a suffix, as `jose-d994` is for `josé`. The suffix
 * leaves `jose` free for someone who is really called that.
 */
export function proxyAccountName(proxyName: string, isFree: (name: string) => boolean): string {
  if (isUserName(proxyName) && !isAppName(proxyName) && isFree(proxyName)) return proxyName;
  const unaccented = proxyName.normalize("NFKD").replace(/[\p{M}']/gu, "");
  const words = unaccented.slice(0, 60).match(/[a-z0-9]+/gi) ?? ["user"];
  for (let digest = hash(proxyName); ; digest = hash(digest)) {
    const name = [...words, digest.slice(0, 4)].join("-");
    if (isFree(name)) return name;
  }
}
