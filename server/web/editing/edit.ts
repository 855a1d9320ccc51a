import { parentFolder } from "../../git/paths.ts";
import { pathToEdit } from "../../wiki/changes/save.ts";
import { WikiError } from "../../wiki/errors.ts";
import { fileLabel, isHidden, newPagePath, portablePagePath } from "../../wiki/file-names.ts";
import { readText } from "../../wiki/page-text.ts";
import { renderPreview } from "../../wiki/rendering.ts";
import { startingText } from "../../wiki/surroundings.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFragment } from "../http/templates.ts";
import { contentNotices, encodingNotice } from "../pages/page-screen.ts";
import { readDraft, SETTLED, withTitle } from "./draft.ts";
import { sendEditor } from "./editor-screen.ts";
import { locateDraft } from "./stored-drafts.ts";
import { showRefusal, submitDraft } from "./submit-draft.ts";

/** The editor's script asks the same URL for JSON, to learn where a draft that was written here belongs now. */
export async function showEditor(request: WebRequest): Promise<void> {
  if (request.wantsJson && request.query("base") !== undefined)
    return void request.forbidCaching().json(await locateDraft(request));
  const { wiki, snapshot, urls } = request.current();
  const address = request.path;
  if (isHidden(address))
    throw new WikiError("NOT_FOUND", "A name that starts with a dot can only be changed through git.");
  const page = snapshot.locatePage(address);
  if (page) {
    const { text, guessed, encoding } = readText(wiki, page);
    const draft = { address, text, message: "", base: snapshot.id, ...SETTLED };
    return sendEditor(request, draft, { notices: guessed ? [encodingNotice(encoding)] : [] });
  }

  const portable = portablePagePath(address);
  if (!portable || address.endsWith("/")) return request.redirect(urls.to("new", "", { name: address }), 302);
  const title =
    request.query("title") ?? (portable === newPagePath(address) ? undefined : fileLabel(address));
  const draft = {
    address: portable === newPagePath(address) ? address : snapshot.shortAddress(portable),
    text: withTitle(
      startingText(wiki, snapshot, parentFolder(portable), title ?? fileLabel(portable)),
      title,
    ),
    message: "",
    base: snapshot.id,
    ...SETTLED,
  };
  const text = `Not every computer can store a file called “${title}”, so this one will be “${portable}”. The title stays as you typed it.`;
  await sendEditor(request, draft, { notices: title ? [{ kind: "info", text }] : [] });
}

/** For a script, only the rendered text. For the form's own button, the whole editor around it. */
export async function preview(request: WebRequest): Promise<void> {
  const view = request.current();
  const draft = readDraft(request);
  const inEditor = request.field("show") === "editor";
  try {
    const path = pathToEdit(draft.address, view.snapshot);
    const content = await renderPreview(view, path, draft.text);
    const model = { content, notices: contentNotices(view, path, content) };
    await (inEditor
      ? sendEditor(request, draft, { preview: model, name: request.field("name") })
      : sendFragment(request, "preview", model));
  } catch (error) {
    if (!inEditor) throw error;
    await showRefusal(request, draft, error);
  }
}

export function save(request: WebRequest): Promise<void> {
  const draft = readDraft(request);
  const name = request.field("name")?.trim();
  return submitDraft(
    request,
    name && name !== draft.address ? { ...draft, address: name, base: "", ...SETTLED } : draft,
  );
}
