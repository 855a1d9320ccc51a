import { randomBytes } from "node:crypto";
import { Branch } from "../../git/branch.ts";
import { bufferContent } from "../../git/content.ts";
import { contentBytes } from "../../git/lfs/follow.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { encodeLike } from "../../text/encoding.ts";
import { checkEditable, checkMessage, checkText, checkWritable } from "../changes/checks.ts";
import type { Save } from "../changes/save.ts";
import { checkPointer } from "../changes/store-file.ts";
import { pathToEdit } from "../changes/typed-paths.ts";
import { WikiError } from "../errors.ts";
import { withoutPageExtension } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { messageOfEvent, SUGGESTION_REFS, type SuggestionRecord, toRecord } from "./record.ts";

/** Keeps an edit as a suggestion, and returns its id. If `owner` has the same one open already, it is that one's id. */
export async function createSuggestion(wiki: Wiki, save: Save, owner: string): Promise<string> {
  const { repository, subdir, branch } = wiki;
  const { base, author } = save;
  const { path, blob } = await storePage(wiki, save);
  const original = base.file(path);
  if (blob === original?.id) {
    throw new WikiError(
      "BAD_INPUT",
      "The text is the same as the page's, so there is nothing to suggest. Change it first.",
    );
  }
  const tree = await makeTreeWith(wiki, base, path, blob);
  const duplicate = wiki.suggestions
    .list()
    .find((other) => other.state === "open" && other.owner === owner && other.commit.tree === tree);
  if (duplicate) return duplicate.id;

  const ownSummary = checkMessage(save.message ?? "").replace(/\s+/g, " ");
  const defaultSummary = `${original ? "Edit" : "Create"} ${withoutPageExtension(path)}`;
  const record: SuggestionRecord = {
    event: "suggested",
    state: "open",
    ref: branch.ref,
    subdir,
    path,
    base: base.id,
    summary: ownSummary || defaultSummary,
    author,
    owner,
  };
  const parents = base.commit ? [base.id] : [];
  const commit = await repository.commitTree({ tree, parents, author, message: messageOfEvent(record, "") });
  const id = randomBytes(5).toString("hex");
  await repository.updateRef(SUGGESTION_REFS + id, { from: null, to: commit });
  return id;
}

/**
 * Replaces the suggested text. From then on the suggestion is based on the version that the new text was written from.
 * Throws CONFLICT if it has been closed, or no longer suggests the blob `seen`.
 */
export async function reviseSuggestion(
  wiki: Wiki,
  id: string,
  save: Save,
  seen: ObjectId | undefined,
): Promise<void> {
  const { repository, suggestions } = wiki;
  const { base, author } = save;
  const { path, blob } = await storePage(wiki, save);
  const tree = await makeTreeWith(wiki, base, path, blob);
  await new Branch(repository, SUGGESTION_REFS + id).moveTo((tip) => {
    const latest = suggestions.at(id, tip);
    suggestions.checkUnchanged(latest, seen);
    const parents = [latest.commit.id];
    // As a second parent, the new base stays in the repository for as long as the suggestion does.
    if (base.commit && base.id !== latest.base) parents.push(base.id);
    const message = messageOfEvent({ ...toRecord(latest), event: "revised", base: base.id, path }, "");
    return repository.commitTree({ tree, parents, author, message });
  });
}

/** Checks the text as a save would, and writes its blob in the encoding that the page has. */
async function storePage(
  wiki: Wiki,
  { base, address, text }: Save,
): Promise<{ path: string; blob: ObjectId }> {
  const path = pathToEdit(address, base, wiki.tip());
  checkWritable(wiki, [path]);
  checkEditable(wiki, base, path);
  const original = base.file(path);
  const oldBytes = original ? contentBytes(wiki.objects, original.id) : null;
  const { bytes } = encodeLike(oldBytes, checkText(wiki, text));
  await checkPointer(wiki, path, bufferContent(bytes));
  return { path, blob: await wiki.repository.makeBlob(bytes) };
}

/** The whole tree of `base`, with `blob` at a path of the wiki. */
function makeTreeWith(wiki: Wiki, base: Snapshot, path: string, blob: ObjectId): Promise<ObjectId> {
  const change = { path: joinPath(wiki.subdir, path), blob };
  return wiki.repository.makeTree(base.commit?.tree ?? EMPTY_TREE, [change]);
}
