import { Branch } from "../../git/branch.ts";
import type { ObjectId } from "../../git/object.ts";
import { BAREWIKI } from "../../git/user.ts";
import type { Wiki } from "../wiki.ts";

// The commits that a wiki left behind when it followed a rewritten host. Only their ids are kept, as lines of a file,
// so that they are known again if an old clone or a second remote brings them back.

const FILE = "commits";

function store({ repository, branch }: Wiki): Branch {
  return new Branch(repository, `refs/barewiki/dropped/${branch.name}`);
}

export function droppedCommits(wiki: Wiki): Set<ObjectId> {
  const tree = store(wiki).tip()?.tree;
  const file = tree && wiki.objects.tree(tree).find(FILE);
  return new Set(file ? wiki.objects.blob(file.id).toString().split("\n").filter(Boolean) : []);
}

export async function setDroppedCommits(wiki: Wiki, ids: Iterable<ObjectId>): Promise<void> {
  const text = [...new Set(ids)].map((id) => `${id}\n`).join("");
  if (!text && !store(wiki).tip()) return;
  const changes = [{ path: FILE, blob: await wiki.repository.makeBlob(text) }];
  await store(wiki).advance(async () => ({ changes, author: BAREWIKI, message: "List the dropped commits" }));
}
