import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type GitOptions, RemoteError, runGit } from "../git-program.ts";

/** Git tells every credential helper to erase credentials that were refused. This one leaves a file to say so. */
const WITNESS = `!note() { [ "$1" != erase ] || : >"$BAREWIKI_REFUSED"; }; note`;
const LOOK_EVERY_MS = 50;

/**
 * As `runGit`, but it fails at the first refusal of the credentials. Left alone, git-lfs asks a credential helper
 * again after each 401, gets the same answer, and sends it to the host for ever. `folder` is for a temporary file.
 */
export async function runUntilRefused(
  args: readonly string[],
  options: GitOptions,
  folder: string,
): Promise<string> {
  const note = join(folder, "refused");
  const stop = new AbortController();
  const timer = setInterval(() => existsSync(note) && stop.abort(), LOOK_EVERY_MS);
  try {
    return await runGit(args, {
      ...options,
      config: [...(options.config ?? []), ["credential.helper", WITNESS]],
      env: { ...options.env, BAREWIKI_REFUSED: note },
      signal: AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]),
    });
  } catch (error) {
    // These are git's own words for it, which `withCredentials` knows.
    if (error instanceof RemoteError && existsSync(note)) error.output = "Authentication failed";
    throw error;
  } finally {
    clearInterval(timer);
    rmSync(note, { force: true });
  }
}
