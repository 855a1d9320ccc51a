import { isAncestor } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { findLargeFiles } from "../../remote/lfs/scan.ts";
import { hasCode } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import type { Wiki } from "../wiki.ts";

interface Scanned {
  readonly queue: Queue;
  readonly oids: Set<string>;
  tip: ObjectId | null;
}

const scans = new WeakMap<Wiki, Scanned>();

async function wasRewritten({ objects }: Wiki, before: ObjectId, now: ObjectId): Promise<boolean> {
  try {
    return !(await isAncestor(objects, before, now));
  } catch (error) {
    if (hasCode(error, "OBJECT_MISSING")) return true;
    throw error;
  }
}

/**
 * Returns the LFS objects that the wiki's own history points to. The store may hold others, of other branches and
 * folders. The first call reads the whole history, and later ones only the commits since.
 */
export function reachableOids(wiki: Wiki): Promise<ReadonlySet<string>> {
  const scanned: Scanned = scans.get(wiki) ?? { queue: new Queue(), oids: new Set(), tip: null };
  scans.set(wiki, scanned);
  return scanned.queue.run(() => scanUpToTip(wiki, scanned));
}

async function scanUpToTip(wiki: Wiki, scanned: Scanned): Promise<ReadonlySet<string>> {
  const tip = wiki.branch.tip()?.id;
  if (!tip) return new Set();
  if (tip === scanned.tip) return scanned.oids;
  const canContinue = scanned.tip !== null && !(await wasRewritten(wiki, scanned.tip, tip));
  const except = canContinue ? [scanned.tip] : [];
  const files = await findLargeFiles(wiki.repository, { tips: [tip], except, folder: wiki.subdir });
  if (!canContinue) scanned.oids.clear();
  for (const { oid } of files) scanned.oids.add(oid);
  scanned.tip = tip;
  return scanned.oids;
}
