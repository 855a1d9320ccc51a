import { createHash } from "node:crypto";
import { Branch } from "../../git/branch.ts";
import type { Commit } from "../../git/commit.ts";
import { walkCommits } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { readText } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import type { VersionConflict } from "./conflicts.ts";
import { SIDES } from "./match-files.ts";
import { type Decision, type OpenConflict, settle } from "./settle.ts";

// Version 0.1 kept each decision on this ref until the merge, as a file named after the conflict, and never removed it.
const OLD_SETTLEMENTS_REF = "refs/barewiki/settled";
const NO_FILE = ".deleted";

/** Commits the decision that is waiting there for this conflict, under its author's name. False if there is none. */
export async function applyOldSettlement(wiki: Wiki, open: OpenConflict): Promise<boolean> {
  const { conflict, commits } = open;
  const tip = new Branch(wiki.repository, OLD_SETTLEMENTS_REF).tip();
  if (!tip || conflict.kind === "name" || conflict.kind === "moved") return false;

  const { base, ours, theirs } = conflict;
  const weKeptPath = (ours ?? base)?.path === base?.path;
  const path = theirs && weKeptPath ? theirs.path : conflict.path;
  const key = createHash("sha1").update([path, base?.id, ours?.id, theirs?.id].join()).digest("hex");
  const name = [key + NO_FILE, key].find((file) => wiki.objects.tree(tip.tree).find(file));
  if (!name) return false;
  const commit = await commitThatWrote(wiki, tip, name);
  if (await hasMergedSince(wiki, commits.ours, commit.committer.date)) return false;

  const blob = name === key ? wiki.objects.tree(tip.tree).find(key)?.id : undefined;
  const { name: author, email } = commit.author;
  await settle(wiki, open, decisionFor(wiki, conflict, blob), { name: author, email });
  return true;
}

function decisionFor(wiki: Wiki, conflict: VersionConflict, blob: ObjectId | undefined): Decision {
  const side = SIDES.find((one) => conflict[one]?.id === blob);
  if (side) return side;
  if (!blob) return "ours";
  return { text: readText(wiki, { path: conflict.path, mode: "100644", id: blob }).text };
}

async function commitThatWrote({ objects }: Wiki, tip: Commit, name: string): Promise<Commit> {
  const blobIn = ({ tree }: Commit): ObjectId | undefined => objects.tree(tree).find(name)?.id;
  let writer = tip;
  for await (const commit of walkCommits(objects, tip.id, {})) {
    if (blobIn(commit) !== blobIn(tip)) break;
    writer = commit;
  }
  return writer;
}

/** True if a merge was made at or after `date`. That merge has used up the decision. */
async function hasMergedSince({ objects }: Wiki, tip: ObjectId, date: Date): Promise<boolean> {
  for await (const { parents, committer } of walkCommits(objects, tip, {})) {
    if (parents.length > 1) return committer.date >= date;
  }
  return false;
}
