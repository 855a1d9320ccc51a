import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { Repository } from "../repository.ts";
import { THIS_PROCESS } from "./process-identity.ts";

/** `main` is at `first`; `second` is its child, on no branch yet. */
async function setUp(git = Git.with({ "a.md": "1" })) {
  const first = git.head;
  const second = git.run("commit-tree", "-p", first, "-m", "Second", "HEAD^{tree}");
  const repository = await Repository.open(git.path);
  const advance = (ref = "main") =>
    repository.updateRef(ref, { from: first, to: second, reason: "two\nlines" });
  return { git, repository, first, second, advance, lock: join(git.path, "refs/heads/main.lock") };
}

describe("updateRef", () => {
  test.each(["loose", "packed"])("moves a %s ref only from where it is", async (kind) => {
    const { git, second, advance, lock } = await setUp();
    if (kind === "packed") git.run("pack-refs", "--all");
    await advance("HEAD");
    expect(git.run("rev-parse", "main")).toBe(second);
    await expect(advance()).rejects.toMatchObject({ code: "REF_MOVED" });
    expect(existsSync(lock)).toBe(false);
    expect(readdirSync(join(git.path, "barewiki-locks"))).toEqual([]);
  });

  test("of many that race, one wins", async () => {
    const { advance } = await setUp();
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => advance()));
    expect(results.filter((result) => result.status === "fulfilled")).toHaveLength(1);
  });

  test("appends to the reflogs only where they are kept", async () => {
    const plain = await setUp();
    await plain.advance();
    expect(existsSync(join(plain.git.path, "logs"))).toBe(false);

    const git = Git.with({ "a.md": "1" });
    git.run("config", "core.logAllRefUpdates", "true");
    const { advance, second } = await setUp(git);
    await advance();
    for (const ref of ["main", "HEAD"])
      expect(git.run("reflog", "--format=%H %gs", ref)).toBe(`${second} two lines`);
  });

  test("creates a ref in a new folder, unless a ref is in its way", async () => {
    const { git, repository, first } = await setUp();
    git.run("pack-refs", "--all");
    const create = (name) => repository.updateRef(name, { from: null, to: first });
    await create("refs/notes/a/b");
    expect(git.run("rev-parse", "refs/notes/a/b")).toBe(first);
    for (const name of ["main/x", "refs/notes/a", "../x", "a..b", "a.lock", "a b"]) {
      await expect(create(name)).rejects.toMatchObject({ code: "BAD_NAME" });
    }
  });

  test("never moves a branch that a work tree has checked out", async () => {
    const clone = await setUp(Git.clone(Git.with({ "a.md": "1" }).path));
    await expect(clone.advance()).rejects.toMatchObject({ code: "REF_CHECKED_OUT" });
    clone.git.run("switch", "-qc", "other");
    await clone.advance();

    const bare = await setUp();
    bare.git.run("worktree", "add", "-q", "../linked", "main");
    await expect(bare.advance()).rejects.toThrow(/linked/);
  });
});

describe("a lock that is in the way", () => {
  const place = THIS_PROCESS.split("-")[0];
  function leaveLock({ git, lock }, owner) {
    const claim = join(git.path, "barewiki-locks", `${owner}-0`);
    mkdirSync(join(claim, ".."));
    for (const file of [claim, lock]) writeFileSync(file, `${"1".repeat(40)}\n`);
    return claim;
  }

  test("is waited for", async () => {
    const { git, second, advance, lock } = await setUp();
    writeFileSync(lock, "");
    setTimeout(() => rmSync(lock), 100);
    await advance();
    expect(git.head).toBe(second);
  });

  test("is cleared if our own crash left it", async () => {
    const state = await setUp();
    const script = `
      const { RefLock } = await import(process.argv[1]);
      await new RefLock("refs/heads/main", "${state.second}\\n", ".").replace(() => process.kill(process.pid, "SIGKILL"));`;
    const module = new URL("../../../dist/server/git/refs/ref-lock.js", import.meta.url).href;
    spawnSync(process.execPath, ["--input-type=module", "-e", script, module], { cwd: state.git.path });
    expect(existsSync(state.lock)).toBe(true);
    await state.advance();
    expect(state.git.head).toBe(state.second);
  });

  test("is cleared if it was left long ago in another container", async () => {
    const state = await setUp();
    utimesSync(leaveLock(state, "elsewhere-1-1"), 1, 1);
    await state.advance();
    expect(state.git.head).toBe(state.second);
  });

  test.concurrent("stays while its owner lives, however old it is", async () => {
    const state = await setUp();
    const owner = spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"]);
    await once(owner, "spawn");
    utimesSync(leaveLock(state, `${place}-${owner.pid}-`), 1, 1);
    await expect(state.advance()).rejects.toMatchObject({ code: "REF_LOCKED" });
    owner.kill();
    expect(existsSync(state.lock)).toBe(true);
  });

  test.concurrent("stays, and is named, if it is not ours", async () => {
    const { advance, lock, first } = await setUp();
    writeFileSync(lock, `${first}\n`);
    utimesSync(lock, 1, 1);
    await expect(advance()).rejects.toThrow("refs/heads/main.lock");
    expect(existsSync(lock)).toBe(true);
  });
});

describe("reading refs", () => {
  test("a malformed ref is an error, not an unborn branch", async () => {
    const { git, repository } = await setUp();
    writeFileSync(join(git.path, "refs/heads/main"), "");
    await expect(repository.resolve("HEAD")).rejects.toMatchObject({ code: "REF_CORRUPT" });
  });

  test("revisions and lists agree with git", async () => {
    const { git, repository, first, second } = await setUp();
    git.run("tag", "-am", "Release", "v1");
    git.run("pack-refs", "--all");
    git.run("branch", "topic/x", second);
    const third = git.commit({ "a.md": "3" }, { parents: [first, second] });
    for (const name of [
      "HEAD",
      "main~1",
      "main^2",
      "main^2~",
      "main^0",
      "topic/x",
      "v1",
      "tags/v1",
      third.slice(0, 7),
      first,
    ]) {
      expect(await repository.resolve(name)).toBe(git.run("rev-parse", `${name}^{commit}`));
    }
    for (const name of [
      "",
      "nope",
      "main~9",
      "main^3",
      "../config",
      "config",
      "f".repeat(40),
      git.run("rev-parse", "HEAD:"),
    ]) {
      expect(await repository.resolve(name)).toBeNull();
    }
    expect((await repository.listRefs()).map((ref) => `${ref.id} ${ref.name}`)).toEqual(
      git.lines("show-ref"),
    );
  });
});
