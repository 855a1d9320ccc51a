import { Branch } from "../../git/branch.ts";
import type { Commit } from "../../git/commit.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { commitsSince } from "../../git/history/range.ts";
import type { ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { messageOfEvent, readEvent, SUGGESTION_REFS, type Suggestion } from "../suggestions/record.ts";
import type { Wiki } from "../wiki.ts";
import { putFile } from "./merge-trees.ts";
import { mergePreferringOurs } from "./set-aside.ts";
import { storeText } from "./store-text.ts";

/** Returns the commit of the new history that replaces one of the old. Undefined for a commit that was not dropped. */
export type Successor = (commit: ObjectId) => ObjectId | undefined;

/** Moves suggestions to the new history. One that starts from a dropped commit would keep that commit alive. */
export async function rebaseSuggestions(wiki: Wiki, successor: Successor): Promise<void> {
  const { repository } = wiki;
  for (const { name } of repository.refs.list(SUGGESTION_REFS)) {
    const id = name.slice(SUGGESTION_REFS.length);
    await new Branch(repository, name).moveTo(
      async (tip) => tip && rebaseSuggestion(wiki, id, tip, successor),
    );
  }
}

/** Returns the suggestion's new tip. Null if it belongs to another wiki, or if its base was not dropped. */
async function rebaseSuggestion(
  wiki: Wiki,
  id: string,
  tip: Commit,
  successor: Successor,
): Promise<ObjectId | null> {
  const latest = readEvent(id, tip);
  if (latest?.ref !== wiki.branch.ref) return null;
  const base = successor(latest.base);
  if (!base) return null;
  let parent = base;
  for (const commit of await commitsSince(wiki.objects, [latest.base], tip.id)) {
    const event = readEvent(id, commit);
    if (event) parent = await copyEvent(wiki, event, { base, parent }, successor);
  }
  return parent;
}

async function copyEvent(
  wiki: Wiki,
  event: Suggestion,
  onto: { base: ObjectId; parent: ObjectId },
  successor: Successor,
): Promise<ObjectId> {
  const { repository, objects } = wiki;
  const { id: _id, commit, comment, ...record } = event;
  const path = joinPath(record.subdir, record.path);
  const root = objects.commit(onto.base).tree;
  const ours = versionAt(objects, commit.tree, path);
  const base = versionAt(objects, objects.commit(record.base).tree, path);
  const text = await mergePreferringOurs(wiki, { base, ours, theirs: versionAt(objects, root, path) });
  const file = ours && text !== null ? { ...ours, id: await storeText(wiki, ours, text) } : ours;
  const result = record.result && (successor(record.result) ?? record.result);
  const changes = file ? [putFile(file)] : [];
  return repository.commitTree({
    tree: await repository.makeTree(root, changes, { portable: false, lookalikes: true }),
    parents: [onto.parent],
    author: commit.author,
    committer: commit.committer,
    message: messageOfEvent({ ...record, base: onto.base, result }, comment),
  });
}
