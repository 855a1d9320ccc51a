import { WikiError } from "../errors.ts";
import type { Snapshot } from "../snapshot.ts";

/** A change that can't be made without undoing someone else's. */
export class Conflict extends WikiError {
  /** `path` is where the file is at `tip`, or was until it was deleted. `reason` is what the other person did. */
  constructor(
    readonly path: string,
    readonly reason: "changed" | "created" | "deleted",
    readonly tip: Snapshot,
  ) {
    super(
      "CONFLICT",
      `“${path}” has been ${reason} in the meantime. Look at it as it is now, and make the change from there.`,
    );
  }
}
