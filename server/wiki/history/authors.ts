import { LRUCache } from "lru-cache";
import { fold } from "../../catalog/terms.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { findEntry } from "../../git/lookup.ts";
import { Mailmap } from "../../git/mailmap.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import type { Person } from "../../git/signature.ts";
import type { Wiki } from "../wiki.ts";

const MAX_MAILMAP_BYTES = 2 ** 20;
const EMPTY = new Mailmap("");

const parsedByBlob = new LRUCache<ObjectId, Mailmap>({ max: 50 });

/** Returns null if the blob is too large. */
function readMailmap(objects: Objects, blob: ObjectId): Mailmap | null {
  if (objects.size(blob) > MAX_MAILMAP_BYTES) return null;
  return new Mailmap(objects.blob(blob).toString());
}

/**
 * Returns the `.mailmap` at the top of the repository, or an empty one if it is missing or can't be read. As in git,
 * today's file names the authors of old commits too.
 */
export function currentMailmap({ branch, objects }: Wiki): Mailmap {
  const tip = branch.tip();
  const file = tip ? findEntry(objects, tip.tree, ".mailmap") : null;
  if (file?.kind !== "file") return EMPTY;
  const known = parsedByBlob.get(file.id);
  if (known) return known;
  const mailmap = unlessUnreadable(() => readMailmap(objects, file.id));
  if (!mailmap) return EMPTY;
  parsedByBlob.set(file.id, mailmap);
  return mailmap;
}

/** Returns a test for the person that `author` means: a name, or an address if it has an `@`. Without one, all pass. */
export function authorMatcher(author: string | undefined): (person: Person) => boolean {
  if (!author) return () => true;
  const field = author.includes("@") ? "email" : "name";
  const wanted = fold(author);
  return (person) => fold(person[field]) === wanted;
}
