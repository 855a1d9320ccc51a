import type { Syncer } from "../../site/syncer.ts";
import type { WebRequest } from "../http/request.ts";
import { plural } from "../layout/parts.ts";

/** A remote that is not being kept in step. */
interface SyncTrouble {
  readonly state: "paused" | "conflict" | "failing";
  readonly since?: Date;
  readonly message?: string;
  readonly wiki?: string;
  readonly remote?: string;
}

function trouble({ remote, conflicts, failure }: Syncer): SyncTrouble | null {
  if (remote.paused !== null) return { state: "paused", message: remote.paused };
  if (failure?.isLasting) return { state: "failing", since: failure.since, message: failure.summary };
  if (conflicts.length === 0) return null;
  return {
    state: "conflict",
    message: `Waiting for a writer to settle ${plural(conflicts.length, "conflict")}.`,
  };
}

/**
 * Anyone may learn that some sync is in trouble. A host's words can name files and quote their text, so those words
 * and the names are only for someone who may read that wiki.
 */
export function syncHealth(request: WebRequest): SyncTrouble[] {
  return request.site.housekeeping.allSyncers().flatMap((syncer) => {
    const found = trouble(syncer);
    if (!found) return [];
    const { wiki, name } = syncer.remote;
    const mayRead = request.wikis.find(wiki) !== null;
    return mayRead ? { wiki, remote: name, ...found } : { state: found.state, since: found.since };
  });
}
