import { Branch } from "../../git/branch.ts";
import { EMPTY_TREE } from "../../git/object.ts";
import type { Person } from "../../git/signature.ts";
import { encodeLike } from "../../text/encoding.ts";
import { checkText } from "../changes/save.ts";
import type { Wiki } from "../wiki.ts";
import type { FileConflict, Settlements } from "./merge-trees.ts";

// Conflicts are settled one by one, but merged all at once. Until then each decision waits on this ref, as a file
// named after the conflict, so that it survives a restart and reaches every process.
const REF = "refs/barewiki/settled";
const NO_FILE = ".deleted";

export function settlementsOf({ repository, objects }: Wiki): Settlements {
  const tree = objects.tree(new Branch(repository, REF).tip()?.tree ?? EMPTY_TREE);
  return (key) => (tree.find(key + NO_FILE) ? null : tree.find(key)?.id);
}

/** `outcome` is one side's version as it is, or a text. */
export async function settle(
  wiki: Wiki,
  conflict: FileConflict,
  outcome: "ours" | "theirs" | { text: string },
  author: Person,
): Promise<void> {
  const { repository, objects } = wiki;
  const original = conflict.ours ?? conflict.theirs;
  const blob =
    typeof outcome === "string"
      ? conflict[outcome]?.id
      : await repository.makeBlob(
          encodeLike(original && objects.blob(original.id), checkText(wiki, outcome.text)).bytes,
        );
  const changes = [
    { path: blob ? conflict.key : conflict.key + NO_FILE, blob: blob ?? (await repository.makeBlob("")) },
  ];
  await new Branch(repository, REF).advance(async () => ({
    changes,
    author,
    message: `Settle ${conflict.path}`,
  }));
}
