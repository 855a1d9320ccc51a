import type { Syncer } from "../../site/syncer.ts";
import type { WebRequest } from "../http/request.ts";
import { plural } from "../layout/parts.ts";

/** A remote with which the wiki is not syncing at the moment. */
interface SyncTrouble {
  readonly state: "paused" | "conflict" | "failing";
  readonly since?: Date;
  readonly message?: string;
  readonly wiki?: string;
  readonly remote?: string;
}

function findTrouble({ remote, conflicts, failure }: Syncer): SyncTrouble | null {
  if (remote.paused !== null) return { state: "paused", message: remote.paused };
  if (failure?.isLasting) return { state: "failing", since: failure.since, message: failure.summary };
  if (conflicts.length === 0) return null;
  return {
    state: "conflict",
    message: `Waiting for a writer to settle ${plural(conflicts.length, "conflict")}.`,
  };
}

/**
 * Anyone may learn that some sync is in trouble. A host's message can name files and quote their text, so that message
 * and the names are only for someone who may read that wiki.
 */
export function syncHealth(request: WebRequest): SyncTrouble[] {
  const troubles: SyncTrouble[] = [];
  for (const syncer of request.site.background.allSyncers()) {
    const trouble = findTrouble(syncer);
    if (!trouble) continue;
    const { wiki, name } = syncer.remote;
    const mayRead = request.wikis.find(wiki) !== null;
    if (mayRead) troubles.push({ wiki, remote: name, ...trouble });
    else troubles.push({ state: trouble.state, since: trouble.since });
  }
  return troubles;
}
