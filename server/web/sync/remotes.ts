import { isSiteAdmin } from "../../accounts/policy.ts";
import type { Remote, RemoteChanges } from "../../accounts/remotes.ts";
import { hasGit, withoutCredentials } from "../../remote/git-program.ts";
import { followRemote, knownPeer, resumeAndMerge } from "../../site/sync-remote.ts";
import type { Syncer } from "../../site/syncer.ts";
import { distanceFrom } from "../../wiki/sync/sync.ts";
import type { WebRequest } from "../http/request.ts";
import type { Actions } from "../layout/actions.ts";
import { type DateModel, dateModel, type Notice } from "../layout/parts.ts";

export interface RemoteModel
  extends Pick<Remote, "name" | "url" | "branch" | "pushBranch" | "direction" | "paused" | "rewritten"> {
  /** The branch that is synced with, once that is known. */
  readonly branchInUse: string | null;
  readonly lastSuccess: DateModel | null;
  readonly distance: { readonly ahead: number; readonly behind: number } | null;
  readonly error: string | null;
  readonly webhook: string;
  /** Null for those who may not change the remote. */
  readonly secret: string | null;
}

export async function remoteModel(request: WebRequest, syncer: Syncer): Promise<RemoteModel> {
  const { wiki, remote, lastSuccess } = syncer;
  const { name, branch, pushBranch, direction, paused, rewritten } = remote;
  const peer = knownPeer(remote);
  return {
    name,
    branch,
    pushBranch,
    direction,
    paused,
    rewritten,
    branchInUse: peer?.branch ?? null,
    error: syncer.failure && paused === null ? syncer.error : null,
    url: withoutCredentials(remote.url),
    lastSuccess: lastSuccess && dateModel(lastSuccess),
    distance: peer && !rewritten && hasGit() ? await distanceFrom(wiki, peer) : null,
    webhook: request.origin + request.urls.to("webhook", name),
    secret: isSiteAdmin(request.actor) ? remote.secret : null,
  };
}

/** Returns the forms of the settings screen that concern remotes, as far as this admin may use them. */
export function remoteActions(request: WebRequest): Actions {
  const { remotes } = request.site.accounts;
  const wiki = request.wikiName;
  const forWikiAdmin: Actions = {
    sync: () => syncAll(request),
    pauseRemote: (field) => remotes.pause(wiki, field("remote")),
    resumeRemote: (field) => remotes.resume(wiki, field("remote")),
    mergeRemote: (field) => merge(request, field("remote")),
    followRemote: (field) => follow(request, field("remote")),
  };
  // A remote can read from and write to the server's own disk.
  if (!isSiteAdmin(request.actor)) return forWikiAdmin;
  return {
    ...forWikiAdmin,
    addRemote: (field) => remotes.add(wiki, field("remote") || "origin", readChanges(request)),
    setRemote: (field) => remotes.set(wiki, field("remote"), readChanges(request)),
    removeRemote: (field) => remotes.remove(wiki, field("remote")),
  };
}

async function syncAll(request: WebRequest): Promise<void> {
  await Promise.all(request.syncers.map((syncer) => syncer.run()));
}

async function merge(request: WebRequest, name: string): Promise<void> {
  const { remotes } = request.site.accounts;
  const remote = await remotes.get(request.wikiName, name);
  await resumeAndMerge(remotes, request.wiki, remote);
}

async function follow(request: WebRequest, name: string): Promise<Notice> {
  const { remotes } = request.site.accounts;
  const remote = await remotes.get(request.wikiName, name);
  const text = await followRemote(remotes, request.wiki, remote);
  await syncAll(request);
  return { kind: "info", text };
}

function readChanges(request: WebRequest): RemoteChanges {
  return {
    url: request.field("url")?.trim(),
    branch: request.field("branch")?.trim(),
    pushBranch: request.field("pushBranch")?.trim(),
    direction: request.field("direction"),
  };
}
