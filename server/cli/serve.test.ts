import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { start } from "../../e2e/support/app-repository.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { listFolder } from "../git/files.ts";

test("with no arguments it makes a wiki of the starter pages, and needs no git program", async () => {
  const cwd = temporaryFolder();
  const first = await start([], { cwd, env: { PATH: "" } });
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await first.web.get("/")).text("h1")).toBe("Welcome to your wiki");
  await first.web.edit("Home", "Ours now");
  expect(await first.stop()).toBe(0);

  expect((await (await start(["serve"], { cwd })).web.get("/")).text(".prose")).toBe("Ours now");
  new Git(join(cwd, "content-repo/main.git")).fsck();
});

test("a flag beats a variable, which beats the file", async () => {
  const git = Git.with({ "Home.md": "main" });
  git.commit({ "docs/Home.md": "other" }, { branch: "other" });
  mkdirSync(join(git.path, "barewiki"));
  writeFileSync(
    join(git.path, "barewiki/barewiki.yml"),
    "base-path: /file\nsubdir: file\nbranch: other\nread-only: yes\n",
  );
  const { url, web } = await start([git.path, "--base-path", "flag/"], {
    env: { BAREWIKI_BASE_PATH: "/env", BAREWIKI_SUBDIR: "docs" },
  });
  expect(url).toMatch(/\/flag\/$/);
  const home = await (await web.get("/")).follow();
  expect([home.text(".prose"), home.link("Edit")]).toEqual(["other", undefined]);
});

test("what can't be served gets one clear line", async () => {
  const { path } = Git.with({ "Home.md": "" });
  const { port } = new URL((await start([path])).url);
  const data = temporaryFolder();
  writeFileSync(join(data, "barewiki.yml"), "prot: 80");
  for (const [args, status, message] of [
    [[path, "--port", port], 1, /Port \d+ is already in use.*--port/],
    [[temporaryFolder()], 1, /is not a git repository/],
    [["nowhere"], 1, /does not exist/],
    [[path, "--branch", "mian"], 1, /no branch “mian”.*main/],
    [[path, "--subdir", "docs"], 1, /no folder “docs”/],
    [["--port", "http"], 2, /--port should be a number/],
    [["--anonymous", "admin"], 2, /none, read, suggest or write/],
    [["--subdir", "../x"], 2, /inside the repository/],
    [["--data", data], 2, /“prot” in .* is not a setting/],
  ]) {
    const result = barewiki(args);
    expect([result.status, result.stdout, result.stderr.trim().split("\n")]).toEqual([
      status,
      "",
      [expect.stringMatching(message)],
    ]);
  }
  expect(barewiki(["--nonsense"]).status).toBe(2);
  expect(barewiki(["serve", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:"),
  });
});

test("SIGTERM lets a save finish", async () => {
  const git = Git.with({ "Home.md": "old" });
  const server = await start([git.path]);
  const lock = join(git.path, "refs/heads/main.lock");
  writeFileSync(lock, "");
  const saving = server.web.edit("Home", "new");
  await vi.waitFor(() => expect(listFolder(join(git.path, "barewiki-locks"))).toHaveLength(1), {
    timeout: 30_000,
  });

  const stopping = server.stop();
  await vi.waitFor(() => expect(server.web.get("/-/health")).rejects.toThrow(), { timeout: 30_000 });
  rmSync(lock);
  expect([(await saving).status, await stopping, git.read("Home.md")]).toEqual([303, 0, "new"]);
});
