import { baseName } from "../../git/paths.ts";
import { CodedError } from "../../support/errors.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import { settleDispute } from "../../wiki/changes/clashes.ts";
import { WikiError } from "../../wiki/errors.ts";
import { versionsOnSide } from "../../wiki/sync/conflicts.ts";
import { SIDES } from "../../wiki/sync/match-files.ts";
import { type Decision, settle } from "../../wiki/sync/settle.ts";
import { readDraft } from "../editing/draft-form.ts";
import { RequestError, report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFile } from "../http/send-file.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type ConflictForm, conflictForm, isShown, textDispute } from "./conflict-form.ts";
import { isSameFile, isSameOwnVersion, type ListedConflict, listConflicts } from "./list-conflicts.ts";

interface SyncConflictScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  /** Null if the conflict is gone. */
  readonly form: ConflictForm | null;
  /** What the person typed, where the form can't take it back. */
  readonly unsaved: string | null;
}

const TEMPLATE = new Template<SyncConflictScreen>("sync/sync-conflict");

const GONE =
  "This conflict has been settled, or one of its versions has changed. Look at the list of conflicts again.";

/** The conflict that the file in the address has now. Its versions may be newer than the address says. */
async function currentConflict(request: WebRequest): Promise<ListedConflict | undefined> {
  const id = request.param("id");
  const { listed } = await listConflicts(request);
  return (
    listed.find((conflict) => conflict.id === id) ?? listed.find((conflict) => isSameFile(conflict.id, id))
  );
}

async function send(
  request: WebRequest,
  path: string | undefined,
  screen: Omit<SyncConflictScreen, "masthead">,
  status = 200,
): Promise<void> {
  const view = request.current();
  const title = path ? `Settle ${path}` : "Already settled";
  const crumbs = [...folderCrumbs(view, ""), { label: "Conflicts", href: view.urls.to("sync") }];
  await sendScreen(
    request,
    TEMPLATE,
    { ...screen, masthead: { title, crumbs } },
    { view, title, width: "wide", status },
  );
}

/** With `?side=` and `?file=`, it sends one of the conflict's files. */
export async function GET(request: WebRequest): Promise<void> {
  const listed = await currentConflict(request);
  if (!listed) throw new WikiError("NOT_FOUND", GONE);
  if (request.query("side") === undefined)
    return send(request, listed.path, {
      notices: [],
      form: await conflictForm(request, listed),
      unsaved: null,
    });

  const side = SIDES.find((known) => known === request.query("side"));
  const file = side && versionsOnSide(listed.conflict, side)[Number(request.query("file") ?? 0)];
  if (!file || !isShown(request.wiki, file))
    throw new WikiError("NOT_FOUND", "This conflict has no such file. Look at the conflict again.");
  await sendFile(request, { ...file, name: baseName(file.path), kind: "file" });
}

async function readDecision(request: WebRequest, { conflict }: ListedConflict): Promise<Decision> {
  const dispute = textDispute(request.wiki, conflict);
  const keep = request.field("keep");
  const typed = withLineFeeds(request.field("content") ?? dispute?.text ?? "");
  if (keep === "both" && dispute && typed !== dispute.text) {
    throw new WikiError(
      "CONFLICT",
      "Keeping both files would drop what you typed. Undo that and edit the page afterwards, or choose for each passage.",
    );
  }
  if (keep === "ours" || keep === "theirs" || keep === "both") return keep;
  if (!dispute) throw new RequestError("BAD_REQUEST", "Choose what to keep.");
  const draft = readDraft(request);
  const text = await settleDispute(request.wiki, { ...dispute, text: draft.text }, draft);
  if (text === null) throw new WikiError("CONFLICT", "Choose what to keep for each passage.");
  return { text };
}

export async function POST(request: WebRequest): Promise<void> {
  const listed = await currentConflict(request);
  try {
    if (listed?.id !== request.param("id")) {
      const change = listed ? "One of the versions has changed" : "Someone else has settled this";
      throw new WikiError("CONFLICT", `${change} in the meantime.`);
    }
    await settle(request.wiki, listed, await readDecision(request, listed), request.actor.author);
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    return askAgain(request, error);
  }
  // The decision is committed, so nothing waits for the network.
  void listed.syncer.run();
  request.redirect(request.urls.to("sync"));
}

/** Shows the conflict as it is now, and gives back whatever was typed. */
async function askAgain(request: WebRequest, error: Error): Promise<void> {
  const { status, message } = report(request, error);
  const id = request.param("id");
  const listed = await currentConflict(request);
  const content = request.field("content");
  const text = content === undefined ? undefined : withLineFeeds(content);
  // Over a newer version of the wiki's, the typed text would undo that version's edit.
  const fitsForm = listed && isSameOwnVersion(listed.id, id) && textDispute(request.wiki, listed.conflict);
  const choices = text !== undefined && listed?.id === id ? readDraft(request).choices : undefined;
  const screen = {
    notices: [{ kind: "error" as const, text: `Not settled. ${message}` }],
    form: listed ? await conflictForm(request, listed, fitsForm ? { text, choices } : {}) : null,
    unsaved: fitsForm ? null : (text ?? null),
  };
  await send(request, listed?.path, screen, status);
}
