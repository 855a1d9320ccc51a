import { Branch } from "../../git/branch.ts";
import type { Commit } from "../../git/commit.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { commitsSince } from "../../git/history/range.ts";
import type { ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { messageOfEvent, readEvent, SUGGESTION_REFS, type Suggestion } from "../suggestions/record.ts";
import type { Wiki } from "../wiki.ts";
import { putFile } from "./merge-trees.ts";
import { ourTextOver } from "./set-aside.ts";
import { storeText } from "./store-text.ts";

/** The commit of the new history that stands for one of the old. Undefined for a commit that was not dropped. */
export type Successor = (commit: ObjectId) => ObjectId | undefined;

/** A suggestion starts from the commit that it was written against, and so would keep a dropped history alive. */
export async function rebaseSuggestions(wiki: Wiki, successor: Successor): Promise<void> {
  const { repository, objects } = wiki;
  for (const { name } of repository.refs.list(SUGGESTION_REFS)) {
    const read = (commit: Commit): Suggestion | null => readEvent(name.slice(SUGGESTION_REFS.length), commit);
    await new Branch(repository, name).moveOn(async (tip) => {
      const latest = tip && read(tip);
      const base = latest?.ref === wiki.branch.ref && successor(latest.base);
      if (!tip || !latest || !base) return null;
      let parent = base;
      for (const commit of await commitsSince(objects, [latest.base], tip.id)) {
        const event = read(commit);
        if (event) parent = await copyEvent(wiki, event, { base, parent }, successor);
      }
      return parent;
    });
  }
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
  const text = await ourTextOver(wiki, { base, ours, theirs: versionAt(objects, root, path) });
  const file = ours && text !== null ? { ...ours, id: await storeText(wiki, ours, text) } : ours;
  const result = record.result && (successor(record.result) ?? record.result);
  return repository.commitTree({
    tree: await repository.makeTree(root, file ? [putFile(file)] : [], { portable: false, lookalikes: true }),
    parents: [onto.parent],
    author: commit.author,
    committer: commit.committer,
    message: messageOfEvent({ ...record, base: onto.base, result }, comment),
  });
}
