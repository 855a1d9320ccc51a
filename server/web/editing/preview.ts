import { pathToEdit } from "../../wiki/changes/typed-paths.ts";
import type { Draft } from "../../wiki/drafts/draft.ts";
import { renderPreview } from "../../wiki/rendering.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { contentNotices } from "../pages/content-notices.ts";
import { readDraft } from "./draft-form.ts";
import { type PreviewModel, sendEditor } from "./editor-screen.ts";
import { showRefusal } from "./not-saved.ts";

const TEMPLATE = new Template<PreviewModel>("editing/preview");

/** A script gets only the rendered text. The form's own button gets the whole editor around it. */
export async function POST(request: WebRequest): Promise<void> {
  const draft = readDraft(request);
  if (request.field("show") !== "editor")
    return TEMPLATE.sendAlone(request, await previewModel(request, draft));
  try {
    const preview = await previewModel(request, draft);
    await sendEditor(request, draft, { preview, name: request.field("name") });
  } catch (error) {
    await showRefusal(request, draft, error);
  }
}

async function previewModel(request: WebRequest, draft: Draft): Promise<PreviewModel> {
  const view = request.current();
  const path = pathToEdit(draft.address, view.snapshot);
  const content = await renderPreview(view, path, draft.text);
  return { content, notices: contentNotices(view, path, content) };
}
