import { statSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Git won't fetch from another user's repository unless a system or global setting says that it is safe, and it drops
 * settings from the environment on the way there. Calls `run` with variables that name a global file which says so.
 */
export async function trustingRepository<T>(
  gitDir: string,
  run: (env: Record<string, string>) => Promise<T>,
): Promise<T> {
  if (!process.geteuid || statSync(gitDir).uid === process.geteuid()) return run({});
  const folder = await mkdtemp(join(tmpdir(), "barewiki-trust-"));
  try {
    const file = join(folder, "config");
    const quoted = gitDir.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
    await writeFile(file, `[safe]\n\tdirectory = "${quoted}"\n`);
    return await run({ GIT_CONFIG_GLOBAL: file });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
