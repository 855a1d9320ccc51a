import { reachableOids } from "../../wiki/lfs/reachable.ts";
import type { WebRequest } from "../http/request.ts";

/** As for a push. */
export const MAX_OBJECT_BYTES = 2 * 2 ** 30;
export const TOO_LARGE = "A file in Git LFS can be at most 2 GB here. Split it, or keep it elsewhere.";
export const NO_SUCH_OBJECT =
  "This wiki has no such Git LFS object. Whoever added the file can run “git lfs push --all origin”.";
/** As over git, only an admin gets what belongs to other branches. To anyone else it is not there. */
export async function visibility({ may, wiki }: WebRequest): Promise<(oid: string) => boolean> {
  if (may.seeOtherBranches) return () => true;
  const reachable = await reachableOids(wiki);
  return (oid) => reachable.has(oid);
}
