import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type GitOptions, RemoteError, runGit } from "../git-program.ts";

/** Git tells every credential helper to erase credentials that were refused. This one leaves a file to say so. */
const REFUSAL_HELPER = `!note() { [ "$1" != erase ] || : >"$BAREWIKI_REFUSED"; }; note`;
const POLL_INTERVAL_MS = 50;

/**
 * As `runGit`, but it fails at the first refusal of the credentials. Left alone, git-lfs asks a credential helper
 * again after each 401, gets the same credentials, and sends them to the host for ever. `folder` is for a temporary file.
 */
export async function runUntilRefused(
  args: readonly string[],
  options: GitOptions,
  folder: string,
): Promise<string> {
  const note = join(folder, "refused");
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([stop.signal, options.signal]) : stop.signal;
  const timer = setInterval(() => {
    if (existsSync(note)) stop.abort();
  }, POLL_INTERVAL_MS);
  try {
    return await runGit(args, {
      ...options,
      config: [...(options.config ?? []), ["credential.helper", REFUSAL_HELPER]],
      env: { ...options.env, BAREWIKI_REFUSED: note },
      signal,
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
