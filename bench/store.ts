import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { readBlob, readTree, resolveRef } from "isomorphic-git";
import { Store } from "../server/store/store.ts";
import { GIT_ENV, git, percentile, scratch, timed } from "./tools.ts";

type Times = Record<"write" | "fastImport" | "read" | "isomorphic", number>;

const ROUNDS = 5;
const DOCUMENTS = Array.from({ length: 10_000 }, (_, id) => ({
  path: `users/${id % 100}/${id}.json`,
  value: { email: `user${id}@example.com`, id, name: `User ${id}`, tags: ["a", "b"] },
}));

function fastImport(repo: string): void {
  const files = DOCUMENTS.map(({ path, value }) => {
    const text = `${JSON.stringify(value, null, 2)}\n`;
    return `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
  });
  const input = `commit refs/heads/main\ncommitter Bench <bench@example.com> 0 +0000\ndata 4\nAdd\n${files.join("")}`;
  execFileSync("git", ["fast-import", "--quiet"], { cwd: repo, env: GIT_ENV, input });
}

/** At its best: with one cache, and by id, so that it looks no path up. */
async function readWithIsomorphicGit(gitdir: string): Promise<number> {
  const common = { fs, gitdir, cache: {} };
  let count = 0;
  const visit = async (id: string): Promise<void> => {
    for (const { type, oid } of (await readTree({ ...common, oid: id })).tree) {
      if (type === "tree") await visit(oid);
      else if (JSON.parse(Buffer.from((await readBlob({ ...common, oid })).blob).toString())) count++;
    }
  };
  await visit(await resolveRef({ fs, gitdir, ref: "main" }));
  return count;
}

async function readWithStore(repo: string): Promise<number> {
  const store = await Store.open(repo);
  let count = 0;
  for (const path of await store.list()) if (await store.get(path)) count++;
  await store.close();
  return count;
}

async function round(): Promise<Times> {
  const folder = scratch();
  const [ours, theirs] = [join(folder, "ours.git"), join(folder, "theirs.git")];
  for (const repo of [ours, theirs]) git(folder, "init", "-q", "--bare", "-b", "main", repo);
  const counts: number[] = [];
  const times = {
    write: await timed(async () => {
      const store = await Store.open(ours);
      for (const { path, value } of DOCUMENTS) await store.set(path, value);
      await store.commit("Add");
      await store.close();
    }),
    fastImport: await timed(() => fastImport(theirs)),
    read: await timed(async () => counts.push(await readWithStore(ours))),
    isomorphic: await timed(async () => counts.push(await readWithIsomorphicGit(ours))),
  };
  const sameTree = git(ours, "rev-parse", "main^{tree}") === git(theirs, "rev-parse", "main^{tree}");
  if (!sameTree || counts.some((count) => count !== DOCUMENTS.length))
    throw new Error("The two did different work");
  return times;
}

/** Medians in milliseconds. Each side's time includes encoding or parsing the JSON. */
export async function measureStore(): Promise<Times> {
  const rounds: Times[] = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const median = (name: keyof Times): number =>
    percentile(
      rounds.map((times) => times[name]),
      0.5,
    );
  return {
    write: median("write"),
    fastImport: median("fastImport"),
    read: median("read"),
    isomorphic: median("isomorphic"),
  };
}
