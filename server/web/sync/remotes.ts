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

/** The forms of the settings screen that concern remotes, as far as this admin may use them. */
export function remoteActions(request: WebRequest): Actions {
  const { remotes } = request.site.accounts;
  const wiki = request.wikiName;
  const syncAll = (): Promise<unknown> => Promise.all(request.syncers.map((syncer) => syncer.run()));
  const forWikiAdmin: Actions = {
    sync: syncAll,
    pauseRemote: (field) => remotes.pause(wiki, field("remote")),
    resumeRemote: (field) => remotes.resume(wiki, field("remote")),
    mergeRemote: (field) => resumeAndMerge(remotes, request.wiki, remotes.get(wiki, field("remote"))),
    async followRemote(field): Promise<Notice> {
      const text = await followRemote(remotes, request.wiki, remotes.get(wiki, field("remote")));
      await syncAll();
      return { kind: "info", text };
    },
  };
  if (!isSiteAdmin(request.actor)) return forWikiAdmin;

  const changes = (): RemoteChanges => ({
    url: request.field("url")?.trim(),
    branch: request.field("branch")?.trim(),
    pushBranch: request.field("pushBranch")?.trim(),
    direction: request.field("direction"),
  });
  // A remote can read from and write to the server's own disk.
  return {
    ...forWikiAdmin,
    addRemote: (field) => remotes.add(wiki, field("remote") || "origin", changes()),
    setRemote: (field) => remotes.set(wiki, field("remote"), changes()),
    removeRemote: (field) => remotes.remove(wiki, field("remote")),
  };
}
