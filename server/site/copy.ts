import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { isRefName } from "../git/refs/refs.ts";
import { Repository } from "../git/repository.ts";
import type { GitOptions } from "../remote/git-program.ts";
import { copyRepository } from "../remote/transfer.ts";

export type Watching = Pick<GitOptions, "onProgress" | "signal">;

/** Makes a bare repository at `path` with the source's refs under `prefixes`, and with the same branch as its HEAD. */
export async function copyInto(
  path: string,
  url: string,
  prefixes: readonly string[],
  watching: Watching,
): Promise<void> {
  const repository = await Repository.init(path);
  try {
    const named = await copyRepository(
      url,
      prefixes.map((prefix) => `+${prefix}*:${prefix}*`),
      { ...watching, gitDir: path },
    );
    const branches = (await repository.listRefs("refs/heads/")).map(({ name }) => name);
    const usual = [`refs/heads/${named}`, "refs/heads/main", "refs/heads/master"].find((ref) =>
      branches.includes(ref),
    );
    const head = usual ?? branches[0] ?? `refs/heads/${named ?? "main"}`;
    if (isRefName(head)) await writeFile(join(path, "HEAD"), `ref: ${head}\n`, { flush: true });
  } finally {
    await repository.close();
  }
}
