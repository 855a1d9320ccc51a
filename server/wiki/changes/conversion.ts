import { Attributes } from "../../git/attributes/attributes.ts";
import { addContent, convertContent } from "../../git/attributes/convert.ts";
import { blobContent } from "../../git/content.ts";
import { lfsContent, MissingLfsObject } from "../../git/lfs/follow.ts";
import { readPointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { filesUnder, findEntry } from "../../git/lookup.ts";
import type { ObjectId } from "../../git/object.ts";
import { parentFolder, pathInside } from "../../git/paths.ts";
import { entryKind } from "../../git/tree.ts";
import { TreeBuilder, type TreeChange } from "../../git/tree-builder.ts";
import { requireGitLfs } from "../../remote/lfs/program.ts";
import { Pace } from "../../support/pace.ts";
import type { Wiki } from "../wiki.ts";

type Put = Extract<TreeChange, { blob: ObjectId }>;
type Move = Extract<TreeChange, { from: string }>;

/** The path itself, then each folder that holds it. */
function* pathAndFolders(path: string): Generator<string> {
  for (let current = path; current !== ""; current = parentFolder(current)) yield current;
}

/**
 * Makes the changes of one commit agree with `.gitattributes`, as `git add` would: each file is stored in the way
 * that the place where it ends up asks for. Paths start at the top of the repository.
 */
export class Converter {
  /** The attributes before and after the commit. */
  private readonly before: Attributes;
  private readonly after: Attributes;
  /** For each path that is changed or moved away, the index of the first change that does so. */
  private readonly firstChange = new Map<string, number>();
  /** From old path to new, for the moves after the change at hand. To know them, `convert` works backwards. */
  private readonly laterMoves = new Map<string, string>();

  /** The blobs in `stored` come from `storeFile`, so their line ends are already right. */
  constructor(
    private readonly wiki: Wiki,
    private readonly tree: ObjectId,
    private readonly changes: readonly TreeChange[],
    private readonly stored: ReadonlySet<ObjectId>,
  ) {
    this.before = Attributes.inTree(wiki.repository, tree);
    this.after = this.attributesAfter();
    for (const [index, change] of changes.entries()) {
      const path = "from" in change ? change.from : change.path;
      if (!this.firstChange.has(path)) this.firstChange.set(path, index);
    }
  }

  /**
   * Returns the same changes, with converted blobs where needed. If a move takes a file to a place with other
   * attributes, as into a folder kept in Git LFS, an edit of that file is added before the move.
   */
  async convert(): Promise<TreeChange[]> {
    const pace = new Pace();
    const reversed: TreeChange[] = [];
    for (const [index, change] of [...this.changes.entries()].reverse()) {
      if (pace.due) await pace.rest();
      reversed.push("blob" in change ? await this.convertPut(change) : change);
      if (!("from" in change)) continue;
      for await (const edit of this.convertMoved(change, index, pace)) reversed.push(edit);
      this.laterMoves.set(change.from, this.destination(change.path));
    }
    return reversed.reverse();
  }

  /** They differ from those before only if a folder is moved, which may take a `.gitattributes` along. */
  private attributesAfter(): Attributes {
    const { repository, objects } = this.wiki;
    const movesFolder = this.changes.some(
      (change) => "from" in change && findEntry(objects, this.tree, change.from)?.kind === "folder",
    );
    if (!movesFolder) return this.before;
    const builder = new TreeBuilder(objects, this.tree, { portable: false, lookalikes: true });
    for (const change of this.changes) builder.apply(change);
    const { id, trees } = builder.finish();
    return Attributes.inTree(repository, id, objects.withTrees(trees));
  }

  /** Where the file at `path` ends up once the later changes have been made. */
  private destination(path: string): string {
    for (const from of pathAndFolders(path)) {
      const to = this.laterMoves.get(from);
      if (to !== undefined) return to + path.slice(from.length);
    }
    return path;
  }

  private async convertPut(change: Put): Promise<Put> {
    if (change.mode && entryKind(change.mode) !== "file") return change;
    const previous = findEntry(this.wiki.objects, this.tree, change.path);
    const path = this.destination(change.path);
    const previousBlob = previous?.kind === "file" ? previous.id : null;
    return { ...change, blob: await this.convertBlob(change.blob, path, previousBlob) };
  }

  /** Yields an edit for each moved file that must be stored differently in its new place. */
  private async *convertMoved({ from, path: to }: Move, index: number, pace: Pace): AsyncGenerator<Put> {
    const { objects, subdir } = this.wiki;
    const source = findEntry(objects, this.tree, from);
    if (!source) return;
    const isChangedEarlier = (path: string): boolean => (this.firstChange.get(path) ?? index) < index;
    for await (const file of filesUnder(objects, source, pace)) {
      if (file.kind !== "file" || [...pathAndFolders(file.path)].some(isChangedEarlier)) continue;
      const path = this.destination(to + file.path.slice(from.length));
      const oldConversion = this.before.conversion(file.path);
      const newConversion = this.after.conversion(path);
      if (newConversion === "lfs") this.checkGitLfsIfCheckedOut();
      if (oldConversion === newConversion) continue;
      const pointer = oldConversion === "lfs" ? readPointer(objects, file.id) : null;
      if (pointer && !LfsStore.beside(objects).has(pointer))
        throw new MissingLfsObject(pathInside(subdir, file.path) ?? file.path);
      const blob = await this.convertBlob(file.id, path, file.id);
      if (blob !== file.id) yield { path: file.path, blob };
    }
  }

  private async convertBlob(blob: ObjectId, path: string, previous: ObjectId | null): Promise<ObjectId> {
    const { repository, objects } = this.wiki;
    const conversion = this.after.conversion(path);
    if (conversion === "lfs") {
      this.checkGitLfsIfCheckedOut();
    } else {
      // Outside Git LFS, a pointer is replaced by the file that it points to.
      const pointer = readPointer(objects, blob);
      if (pointer && LfsStore.beside(objects).has(pointer))
        return addContent(repository, lfsContent(objects, pointer), conversion, previous);
      if (conversion === "none" || this.stored.has(blob)) return blob;
    }
    return (await convertContent(repository, blobContent(objects, blob), conversion, previous)) ?? blob;
  }

  private checkGitLfsIfCheckedOut(): void {
    if (this.wiki.workTree) requireGitLfs("Putting one in the folder where its branch is checked out");
  }
}
