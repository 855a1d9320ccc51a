import { Branch } from "../../git/branch.ts";
import type { ObjectId } from "../../git/object.ts";
import { BAREWIKI } from "../../git/user.ts";
import type { Wiki } from "../wiki.ts";

// The commits that a wiki left behind when it followed a rewritten host. Only their ids are kept, as lines of a file,
// so that they are known again if an old clone or a second remote brings them back.

const FILE = "commits";

function listBranch({ repository, branch }: Wiki): Branch {
  return new Branch(repository, `refs/barewiki/dropped/${branch.name}`);
}

export function droppedCommits(wiki: Wiki): Set<ObjectId> {
  const tree = listBranch(wiki).tip()?.tree;
  const file = tree ? wiki.objects.tree(tree).find(FILE) : null;
  if (!file) return new Set();
  const lines = wiki.objects.blob(file.id).toString().split("\n");
  return new Set(lines.filter(Boolean));
}

export async function setDroppedCommits(wiki: Wiki, ids: Iterable<ObjectId>): Promise<void> {
  const text = [...new Set(ids)].map((id) => `${id}\n`).join("");
  if (!text && !listBranch(wiki).tip()) return;
  const changes = [{ path: FILE, blob: await wiki.repository.makeBlob(text) }];
  const proposal = { changes, author: BAREWIKI, message: "List the dropped commits" };
  await listBranch(wiki).advance(async () => proposal);
}
