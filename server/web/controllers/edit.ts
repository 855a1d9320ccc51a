import { hasCode } from "../../git/errors.ts";
import { folderOf } from "../../git/paths.ts";
import { escapeMarkdown } from "../../markdown/syntax/escape.ts";
import { settleDispute } from "../../wiki/changes/clashes.ts";
import { Conflict } from "../../wiki/changes/reconcile.ts";
import { pathToEdit, savePage } from "../../wiki/changes/save.ts";
import { WikiError } from "../../wiki/errors.ts";
import {
  isHidden,
  labelOf,
  newPagePath,
  portablePagePath,
  withoutPageExtension,
} from "../../wiki/file-names.ts";
import { readText } from "../../wiki/page-text.ts";
import { renderPreview } from "../../wiki/rendering.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { startingText } from "../../wiki/surroundings.ts";
import { report } from "../middleware/failure.ts";
import {
  acknowledgeDraft,
  baseOf,
  type Draft,
  disputeOf,
  NO_ORIGIN,
  readDraft,
  SETTLED,
} from "../models/draft.ts";
import { sendEditor } from "../models/editor.ts";
import { contentNotices, encodingNotice, savedQuery } from "../models/page.ts";
import type { Notice } from "../models/parts.ts";
import { admitSuggester, suggestionFor } from "../models/suggesting.ts";
import { sendFragment } from "../screens.ts";
import type { Visit } from "../visit.ts";

/** Puts a title on a text that has none. */
function withTitle(text: string, title: string | undefined): string {
  return !title || /^(# |---)/.test(text) ? text : `# ${escapeMarkdown(title)}\n\n${text}`;
}

export async function showEditor(visit: Visit): Promise<void> {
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

/** Saves or suggests a draft. Whatever goes wrong, the answer holds its text. */
export async function submitDraft(visit: Visit, sent: Draft): Promise<void> {
  const { wiki } = visit;
  let draft = sent;
  let base = wiki.snapshotOf(null);
  try {
    base = await baseOf(wiki, draft.base);
    const dispute = await disputeOf(wiki, draft);
    const text = dispute ? await settleDispute(wiki, dispute, draft.choices) : draft.text;
    if (text === null) return await sendEditor(visit, draft, {}, 409);
    draft = { ...draft, text, ...SETTLED };

    const url = await (visit.canWrite && !visit.field("suggest") ? publish : suggest)(visit, draft, base);
    acknowledgeDraft(visit);
    visit.redirect(url);
  } catch (error) {
    await (error instanceof Conflict
      ? showConflict(visit, draft, base, error)
      : showRefusal(visit, draft, error));
  }
}

/** Saving a suggestion's text accepts it: the commit is its author's, and the writer only lets it in. */
async function publish(visit: Visit, draft: Draft, base: Snapshot): Promise<string> {
  const { wiki, urls, viewer } = visit;
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  const suggestion = id ? suggestionFor(visit, id) : null;
  if (suggestion) wiki.suggestions.checkUnchanged(suggestion, seen);
  const people = suggestion
    ? { author: suggestion.author, committer: viewer.author }
    : { author: viewer.author };
  const saved = await savePage(wiki, { ...draft, base, ...people });
  if (id)
    await wiki.suggestions.add(id, {
      event: "accepted",
      by: viewer.author,
      comment: visit.field("comment"),
      result: saved.commit ?? undefined,
    });
  return urls.file(wiki.tip().addressOf(saved.path), savedQuery(saved, base.id));
}

async function suggest(visit: Visit, draft: Draft, base: Snapshot): Promise<string> {
  const { wiki, urls, viewer } = visit;
  const owner = await admitSuggester(visit);
  const [id, seen] = draft.suggestion?.split(":") ?? [];
  // A revision stays relative to the suggestion's own base, which a conflict screen has left behind.
  if (id && suggestionFor(visit, id).base === draft.base) {
    await wiki.suggestions.add(id, { event: "revised", by: viewer.author, text: draft.text, seen });
    return urls.to("suggestion", id);
  }
  return urls.to(
    "suggestion",
    await wiki.suggestions.create({ ...draft, base, author: viewer.author }, owner),
  );
}

/** The draft is based on the version that it clashed with from now on, because the person is shown that version. */
function showConflict(
  visit: Visit,
  draft: Draft,
  base: Snapshot,
  { tip, path, reason }: Conflict,
): Promise<void> {
  const original = base.locatePage(draft.address);
  const rebased = { ...draft, address: tip.addressOf(path), base: tip.id };
  if (reason !== "deleted") {
    return sendEditor(
      visit,
      { ...rebased, origin: original ? `${base.id}:${original.path}` : NO_ORIGIN },
      {},
      409,
    );
  }
  const notice: Notice = {
    kind: "warning",
    text: "Not saved yet: someone deleted this page while you were editing. Your text is below. Save again to bring the page back with it.",
    link: { label: "See who deleted it", href: visit.urls.to("history", path) },
  };
  return sendEditor(visit, rebased, { notices: [notice] }, 409);
}

function showRefusal(visit: Visit, draft: Draft, error: unknown): Promise<void> {
  const { status, message } = report(visit, error);
  const notices: Notice[] = [{ kind: "error", text: `Not saved. ${message} Your text is below.` }];
  if (!hasCode(error, "BAD_NAME", "PATH_TAKEN")) return sendEditor(visit, draft, { notices }, status);

  // A name that can't be a file's lives on as the page's title.
  const name = withoutPageExtension(portablePagePath(draft.address));
  const title = labelOf(draft.address);
  const text = withTitle(draft.text, title === labelOf(name) ? undefined : title);
  return sendEditor(
    visit,
    { ...draft, text, address: name || "Untitled", base: "" },
    { notices, name },
    status,
  );
}
