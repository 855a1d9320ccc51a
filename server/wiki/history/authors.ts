import { LRUCache } from "lru-cache";
import { fold } from "../../catalog/terms.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { findEntry } from "../../git/lookup.ts";
import { Mailmap } from "../../git/mailmap.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Person } from "../../git/signature.ts";
import type { Wiki } from "../wiki.ts";

const MAX_MAILMAP_BYTES = 2 ** 20;
const EMPTY = new Mailmap("");

const parsed = new LRUCache<ObjectId, Mailmap>({ max: 50 });

/** The `.mailmap` at the top of the repository. As in git, today's file names the authors of old versions too. */
export function currentMailmap({ branch, objects }: Wiki): Mailmap {
  const tip = branch.tip();
  const file = tip && findEntry(objects, tip.tree, ".mailmap");
  if (file?.kind !== "file") return EMPTY;
  const known = parsed.get(file.id);
  if (known) return known;
  const size = unlessUnreadable(() => objects.sizeOf(file.id));
  const bytes = size !== null && size <= MAX_MAILMAP_BYTES && unlessUnreadable(() => objects.blob(file.id));
  if (!bytes) return EMPTY;
  const mailmap = new Mailmap(bytes.toString());
  parsed.set(file.id, mailmap);
  return mailmap;
}

/** Tells whether a person is the one that `author` means: a name, or an address if it has an `@`. */
export function authorMatcher(author: string): (person: Person) => boolean {
  const part = author.includes("@") ? "email" : "name";
  const wanted = fold(author);
  return (person) => fold(person[part]) === wanted;
}
