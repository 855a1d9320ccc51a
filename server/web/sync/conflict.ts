import { CodedError } from "../../support/errors.ts";
import { withLineFeeds } from "../../text/line-ends.ts";
import { settleDispute } from "../../wiki/changes/clashes.ts";
import { WikiError } from "../../wiki/errors.ts";
import { findConflictFile, textDispute } from "../../wiki/sync/conflict-content.ts";
import { isSameFile, isSameOwnVersion } from "../../wiki/sync/conflict-id.ts";
import { type Decision, settle } from "../../wiki/sync/settle.ts";
import { readDraft } from "../editing/draft-form.ts";
import { RequestError, report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFile } from "../http/send-file.ts";
import { Template } from "../http/templates.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type ConflictForm, conflictForm } from "./conflict-form.ts";
import { type ListedConflict, listConflicts } from "./list-conflicts.ts";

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

/** Shows the conflict. With `?side=` and `?file=`, it sends one of the conflict's files. */
export async function GET(request: WebRequest): Promise<void> {
  const listed = await findConflict(request);
  if (!listed) throw new WikiError("NOT_FOUND", GONE);
  const side = request.query("side");
  if (side !== undefined) {
    const index = Number(request.query("file") ?? 0);
    return sendFile(request, findConflictFile(request.wiki, listed.conflict, side, index));
  }
  const form = await conflictForm(request, listed);
  await show(request, listed.path, { notices: [], form, unsaved: null });
}

export async function POST(request: WebRequest): Promise<void> {
  const listed = await findConflict(request);
  try {
    if (listed?.id !== request.param("id")) {
      const change = listed ? "One of the versions has changed" : "Someone else has settled this";
      throw new WikiError("CONFLICT", `${change} in the meantime.`);
    }
    const decision = await readDecision(request, listed);
    await settle(request.wiki, listed, decision, request.actor.author);
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    return askAgain(request, error);
  }
  // The decision is committed, so nothing waits for the network.
  void listed.syncer.run();
  request.redirect(request.urls.to("sync"));
}

/** Returns the conflict that the file in the URL has now. Its versions may be newer than those that the URL names. */
async function findConflict(request: WebRequest): Promise<ListedConflict | undefined> {
  const id = request.param("id");
  const { listed } = await listConflicts(request);
  const exact = listed.find((conflict) => conflict.id === id);
  return exact ?? listed.find((conflict) => isSameFile(conflict.id, id));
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

/** Shows the conflict as it is now, and gives back whatever was typed. */
async function askAgain(request: WebRequest, error: Error): Promise<void> {
  const { status, message } = report(request, error);
  const notices: Notice[] = [{ kind: "error", text: `Not settled. ${message}` }];
  const id = request.param("id");
  const listed = await findConflict(request);
  const content = request.field("content");
  const text = content === undefined ? undefined : withLineFeeds(content);

  // If the wiki's version has changed, the typed text would undo that change. It is then shown beside the form.
  const fitsForm = listed && isSameOwnVersion(listed.id, id) && textDispute(request.wiki, listed.conflict);
  if (!fitsForm) {
    const form = listed ? await conflictForm(request, listed) : null;
    return show(request, listed?.path, { notices, form, unsaved: text ?? null }, status);
  }
  const keepsChoices = text !== undefined && listed.id === id;
  const choices = keepsChoices ? readDraft(request).choices : undefined;
  const form = await conflictForm(request, listed, { text, choices });
  await show(request, listed.path, { notices, form, unsaved: null }, status);
}

async function show(
  request: WebRequest,
  path: string | undefined,
  content: Omit<SyncConflictScreen, "masthead">,
  status = 200,
): Promise<void> {
  const view = request.current();
  const title = path ? `Settle ${path}` : "Already settled";
  const crumbs = [...folderCrumbs(view, ""), { label: "Conflicts", href: view.urls.to("sync") }];
  const screen = { ...content, masthead: { title, crumbs } };
  await sendScreen(request, TEMPLATE, screen, { view, title, width: "wide", status });
}
