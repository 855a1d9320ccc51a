import { Branch } from "../git/branch.ts";
import type { RefUpdate } from "../git/refs/ref-update.ts";
import { findWorkTree } from "../remote/work-tree.ts";

/** A branch that may be checked out somewhere. When sync moves it, the files of that work tree move with it. */
export class WorkTreeBranch extends Branch {
  protected override updateRef(update: RefUpdate): Promise<void> {
    const workTree = findWorkTree(this.repository, this.ref);
    return workTree ? workTree.updateRef(this.repository, this.ref, update) : super.updateRef(update);
  }
}
