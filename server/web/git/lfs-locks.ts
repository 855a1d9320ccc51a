import { WikiError } from "../../wiki/errors.ts";

/** git-lfs asks before each push, and takes a 404 to mean that it need not ask again. */
function refuseLocks(): void {
  throw new WikiError(
    "NOT_FOUND",
    "This wiki does not offer Git LFS file locks. Push without locking the file.",
  );
}

export { refuseLocks as GET, refuseLocks as POST };
