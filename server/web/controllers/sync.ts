import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { pathInside } from "../../git/paths.ts";
import type { Syncer } from "../../site/syncer.ts";
import { type Dispute, passagesOf, settleDispute } from "../../wiki/changes/clashes.ts";
import { WikiError } from "../../wiki/errors.ts";
import { isHidden } from "../../wiki/file-names.ts";
import { textIfAny } from "../../wiki/page-text.ts";
import type { FileConflict } from "../../wiki/sync/merge-trees.ts";
import { settle } from "../../wiki/sync/settlements.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { RequestError } from "../errors.ts";
import { choiceField, readDraft } from "../models/draft.ts";
import type { ConflictModel } from "../models/editor.ts";
import { frameOf } from "../models/frame.ts";
import { folderCrumbs, type Masthead } from "../models/masthead.ts";
import { NO_PAGER } from "../models/parts.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface SyncConflictScreen {
  readonly masthead: Masthead;
  readonly remote: string;
  /** Where both versions are text: the passages that clash, and the wiki's text. */
  readonly passages: ConflictModel["passages"];
  readonly text: string | null;
  /** Otherwise one version is chosen whole. Its text is null where it has none to show. */
  readonly versions: readonly {
    readonly value: string;
    readonly label: string;
    readonly text: string | null;
    readonly exists: boolean;
  }[];
}

/** The conflicts that can be shown: those inside the wiki's folder. */
function conflictsOf({ syncers, wiki }: Visit): { syncer: Syncer; conflict: FileConflict; path: string }[] {
  return syncers.flatMap((syncer) =>
    syncer.conflicts.flatMap((conflict) => {
      const path = pathInside(wiki.subdir, conflict.path);
      return path === null ? [] : [{ syncer, conflict, path }];
    }),
  );
}

function textOf(wiki: Wiki, path: string, file: FileVersion | null): string | null {
  return file?.mode.startsWith("100") && !isHidden(path) ? textIfAny(wiki, file) : null;
}

function chosen(visit: Visit): ReturnType<typeof conflictsOf>[number] & { dispute: Dispute | null } {
  const found = conflictsOf(visit).find(({ conflict }) => conflict.key === visit.param("id"));
  if (!found)
    throw new WikiError(
      "NOT_FOUND",
      "This conflict has been settled, or one of its versions has changed. Look at the list of conflicts again.",
    );
  const { ours, theirs, base } = found.conflict;
  const [mine = null, other, old] = [ours, theirs, base].map((file) => textOf(visit.wiki, found.path, file));
  const dispute =
    mine !== null && other !== null && theirs
      ? { text: mine, origin: old === null ? null : base, theirs }
      : null;
  return { ...found, dispute };
}

export async function showSyncConflicts(visit: Visit): Promise<void> {
  const view = visit.current();
  const conflicts = conflictsOf(visit);
  const all = visit.syncers.flatMap((syncer) => syncer.conflicts);
  const outside = "Files outside this wiki's folder clash too. Someone has to merge those with git.";
  await sendScreen(visit, "list", await frameOf(visit, view, "Conflicts", { width: "wide" }), {
    masthead: { title: "Conflicts with a remote", crumbs: folderCrumbs(view, "") },
    notices: all.length > conflicts.length ? [{ kind: "warning", text: outside }] : [],
    lead:
      all.length > 0
        ? "These were changed both here and elsewhere. Both versions are kept, and syncing goes on once each is settled."
        : "There is nothing to settle.",
    rows: conflicts.map(({ syncer, conflict, path }) => ({
      label: path,
      href: view.urls.to("syncConflict", conflict.key),
      detail: `also changed on ${syncer.remote.name}`,
    })),
    pager: NO_PAGER,
  });
}

export async function showSyncConflict(visit: Visit, text?: string): Promise<void> {
  const view = visit.current();
  const { wiki, urls } = view;
  const { syncer, conflict, path, dispute } = chosen(visit);
  const mine = dispute && { ...dispute, text: text ?? dispute.text };
  const passages = mine ? await passagesOf(wiki, mine) : [];
  const sides = [
    ["ours", "Keep the wiki's version"],
    ["theirs", `Keep the version from ${syncer.remote.name}`],
  ] as const;
  const screen = {
    masthead: {
      title: `Settle ${path}`,
      crumbs: [...folderCrumbs(view, ""), { label: "Conflicts", href: urls.to("sync") }],
    },
    remote: syncer.remote.name,
    passages: passages.map((passage) => ({
      ...passage,
      field: choiceField(passage.line),
      choice: null,
    })),
    text: mine?.text ?? null,
    versions: sides.map(([value, label]) => ({
      value,
      label,
      text: textOf(wiki, path, conflict[value]),
      exists: conflict[value] !== null,
    })),
  };
  await sendScreen(
    visit,
    "sync-conflict",
    await frameOf(visit, view, screen.masthead.title, { width: "wide" }),
    screen,
    text === undefined ? 200 : 409,
  );
}

export async function settleSyncConflict(visit: Visit): Promise<void> {
  const { wiki, urls, viewer } = visit;
  const { syncer, conflict, dispute } = chosen(visit);
  if (dispute) {
    const { text: typed, choices } = readDraft(visit);
    const text = await settleDispute(wiki, { ...dispute, text: typed }, choices);
    if (text === null) return showSyncConflict(visit, typed);
    await settle(wiki, conflict, { text }, viewer.author);
  } else {
    const side = visit.required("keep");
    if (side !== "ours" && side !== "theirs")
      throw new RequestError("BAD_REQUEST", "Choose one of the two versions.");
    await settle(wiki, conflict, side, viewer.author);
  }
  // The decision is stored, so nothing waits for the network.
  syncer.conflicts = syncer.conflicts.filter((other) => other !== conflict);
  void syncer.run();
  visit.redirect(urls.to("sync"));
}
