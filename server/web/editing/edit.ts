import { folderOf } from "../../git/paths.ts";
import { pathToEdit } from "../../wiki/changes/save.ts";
import { WikiError } from "../../wiki/errors.ts";
import { isHidden, labelOf, newPagePath, portablePagePath } from "../../wiki/file-names.ts";
import { readText } from "../../wiki/page-text.ts";
import { renderPreview } from "../../wiki/rendering.ts";
import { startingText } from "../../wiki/surroundings.ts";
import type { Visit } from "../http/request.ts";
import { sendFragment } from "../http/templates.ts";
import { contentNotices, encodingNotice } from "../pages/page-screen.ts";
import { readDraft, SETTLED, withTitle } from "./draft.ts";
import { sendEditor } from "./editor-screen.ts";
import { locateDraft } from "./stored-drafts.ts";
import { showRefusal, submitDraft } from "./submit-draft.ts";

/** The editor's script asks the same URL for JSON, to learn where a draft that was written here belongs now. */
export async function showEditor(visit: Visit): Promise<void> {
  if (visit.wantsJson && visit.query("base") !== undefined)
    return void visit.forbidCaching().json(await locateDraft(visit));
  const { wiki, snapshot, urls } = visit.current();
  const address = visit.path;
  if (isHidden(address))
    throw new WikiError("NOT_FOUND", "A name that starts with a dot can only be changed through git.");
  const page = snapshot.locatePage(address);
  if (page) {
    const { text, guessed, encoding } = readText(wiki, page);
    const draft = { address, text, message: "", base: snapshot.id, ...SETTLED };
    return sendEditor(visit, draft, { notices: guessed ? [encodingNotice(encoding)] : [] });
  }

  const portable = portablePagePath(address);
  if (!portable || address.endsWith("/")) return visit.redirect(urls.to("new", "", { name: address }), 302);
  const title = visit.query("title") ?? (portable === newPagePath(address) ? undefined : labelOf(address));
  const draft = {
    address: portable === newPagePath(address) ? address : snapshot.addressOf(portable),
    text: withTitle(startingText(wiki, snapshot, folderOf(portable), title ?? labelOf(portable)), title),
    message: "",
    base: snapshot.id,
    ...SETTLED,
  };
  const text = `Not every computer can store a file called “${title}”, so this one will be “${portable}”. The title stays as you typed it.`;
  await sendEditor(visit, draft, { notices: title ? [{ kind: "info", text }] : [] });
}

/** For a script, only the rendered text. For the form's own button, the whole editor around it. */
export async function preview(visit: Visit): Promise<void> {
  const view = visit.current();
  const draft = readDraft(visit);
  const inEditor = visit.field("show") === "editor";
  try {
    const path = pathToEdit(draft.address, view.snapshot);
    const content = await renderPreview(view, path, draft.text);
    const model = { content, notices: contentNotices(view, path, content) };
    await (inEditor
      ? sendEditor(visit, draft, { preview: model, name: visit.field("name") })
      : sendFragment(visit, "preview", model));
  } catch (error) {
    if (!inEditor) throw error;
    await showRefusal(visit, draft, error);
  }
}

export function save(visit: Visit): Promise<void> {
  const draft = readDraft(visit);
  const name = visit.field("name")?.trim();
  return submitDraft(
    visit,
    name && name !== draft.address ? { ...draft, address: name, base: "", ...SETTLED } : draft,
  );
}
