import { parentFolder } from "../../git/paths.ts";
import type { Choice } from "../../text/merge.ts";
import { findClashingPassages, type Passage } from "../../wiki/changes/clashes.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import type { Content } from "../../wiki/rendering.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import { fileCrumbs, folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";
import { choiceField, type Draft, keptDraftId, type Original } from "./draft.ts";
import { findDispute, originalToCarry } from "./draft-base.ts";
import { type DraftScope, draftScope } from "./stored-drafts.ts";

export interface PreviewModel {
  readonly notices: readonly Notice[];
  readonly content: Content;
}

export interface ConflictModel {
  /** True if the two texts share no earlier version, as when two people create one page. */
  readonly unrelated: boolean;
  readonly passages: readonly (Passage & { readonly field: string; readonly choice: Choice | null })[];
  readonly historyHref: string;
}

export interface EditorScreen extends EditorExtras {
  readonly masthead: Masthead;
  readonly draft: Draft;
  readonly original: Original | null;
  /** What a writer typed on a suggestion's screen before a clash led them here. It is added once they accept. */
  readonly comment: string;
  readonly conflict: ConflictModel | null;
  readonly action: string;
  readonly previewAction: string;
  readonly cancelHref: string;
  /** For the editor's script. `fresh` is false where the text comes from a form that was sent. */
  readonly script: Readonly<Record<"draft" | "upload" | "complete" | "line" | "reopen", string>> & {
    readonly fresh: boolean;
    readonly behindProxy: boolean;
  };
  readonly scope: DraftScope;
  /** Where to sign in again; null for the local user, who never has to. */
  readonly signInHref: string | null;
  readonly folderHref: string;
  /** The signed-in user, so that a lapsed sign-in is noticed at the save. */
  readonly user: string | null;
  /** The first is the usual one. */
  readonly verbs: readonly { readonly label: string; readonly suggests: boolean }[];
}

export interface EditorExtras {
  readonly notices?: readonly Notice[];
  readonly preview?: PreviewModel;
  /** Shows a field for saving under another name, filled with this. */
  readonly name?: string;
}

async function conflictOf({ wiki, urls }: WebRequest, draft: Draft): Promise<ConflictModel | null> {
  const dispute = await findDispute(wiki, draft);
  const passages = dispute ? await findClashingPassages(wiki, dispute) : [];
  if (passages.length === 0) return null;
  const unrelated = !dispute?.origin;
  return {
    unrelated,
    passages: passages.map((passage) => ({
      ...passage,
      field: choiceField(passage.line),
      choice: draft.choices.get(passage.line) ?? null,
    })),
    historyHref: urls.to("history", draft.address),
  };
}

/** The editor, holding `draft`. With an origin it is the conflict screen. */
export async function sendEditor(
  request: WebRequest,
  draft: Draft,
  extras: EditorExtras = {},
  status = 200,
): Promise<void> {
  const view = request.current();
  const { snapshot, urls } = view;
  const page = snapshot.locatePage(draft.address);
  const folder = parentFolder(page?.path ?? draft.address);
  const conflict = await conflictOf(request, draft);
  const [suggestion] = draft.suggestion?.split(":") ?? [];
  const title = `${page ? "Edit" : "Create"} ${fileLabel(page?.path ?? draft.address)}`;
  // Going back to an editor after saving must load the page afresh. On its old base, taking a word out again would
  // count as no change, and the word would stay.
  request.forbidCaching();
  const screen = {
    ...extras,
    name: extras.name ?? (conflict?.unrelated ? draft.address : undefined),
    masthead: {
      title,
      crumbs: page ? fileCrumbs(view, page.path) : folderCrumbs(view, folder),
    },
    draft,
    original: await originalToCarry(view.wiki, draft),
    comment: request.field("comment") ?? "",
    conflict,
    action: urls.to("edit", draft.address),
    previewAction: urls.to("preview", draft.address),
    script: {
      draft: keptDraftId(request),
      upload: request.canWrite ? urls.to("upload", folder) : "",
      complete: urls.to("complete", "", { from: page?.path ?? draft.address }),
      line: request.query("line") ?? "",
      reopen: suggestion ? urls.to("suggestion", suggestion, { edit: 1 }) : urls.to("edit", draft.address),
      fresh: request.req.method !== "POST",
      behindProxy: request.actor.by === "proxy",
    },
    scope: draftScope(request, snapshot, draft.address),
    signInHref: request.actor.by === "local" ? null : urls.home(),
    user: request.actor.user?.name ?? null,
    verbs: [
      ...(request.canWrite ? [{ label: draft.suggestion ? "Accept" : "Save", suggests: false }] : []),
      // Alone at one's own machine, there is nobody to suggest to.
      ...(request.actor.by === "local" && !draft.suggestion ? [] : [{ label: "Suggest", suggests: true }]),
    ],
    folderHref: urls.folder(snapshot.folder(folder) ? folder : ""),
    cancelHref: page ? urls.file(draft.address) : urls.home(),
  };
  await sendScreen(
    request,
    "edit",
    await buildFrame(request, view, title, {
      at: page?.path ?? draft.address,
      width: "full",
      withEditor: true,
    }),
    screen,
    status,
  );
}
