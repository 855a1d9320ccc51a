import { expect, onTestFinished, test, vi } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import {
  cloneWithLfs,
  lfsDecoy,
  lfsRepository,
  lfsTest,
  pathWithoutLfs,
  picture,
  pointerTo,
  readFileIn,
  sha256,
  TRACK_PNG,
  writeFileIn,
} from "../../../e2e/support/lfs.ts";
import { serve } from "../../../e2e/support/serve.ts";

const [A, B, C] = [picture(), picture(), picture()];

lfsTest("a work tree gets real files and git's line ends, and stays clean", async () => {
  const source = lfsRepository(
    { "a.png": A },
    { "d/.gitattributes": "*.csv text eol=crlf\n*.png !filter\n" },
  );
  const { git, web } = await serve(await cloneWithLfs(`file://${source.path}`));
  await web.upload("", { "b.png": B });
  await web.upload("d", { "a.csv": "a\r\nb\n" });
  await web.post("/-/move/a.png", { to: "d/a.png" });
  expect(["b.png", "d/a.png", "d/a.csv"].map((path) => readFileIn(git, path))).toEqual([
    B,
    A,
    Buffer.from("a\r\nb\r\n"),
  ]);
  git.run("add", "--renormalize", ".");
  expect(git.run("status", "--porcelain")).toBe("");
});

lfsTest("a push gives a work tree real files, and its .lfsconfig sends the server nowhere", async () => {
  const decoy = await lfsDecoy();
  const { git, web } = await serve(await cloneWithLfs(`file://${lfsRepository().path}`));
  const clone = await cloneWithLfs(`${web.url}-/git/main.git`);
  clone.run("config", "lfs.pushurl", `${web.url}-/git/main.git/info/lfs`);
  for (const [path, bytes] of Object.entries({ ".lfsconfig": decoy.lfsconfig, "b.png": B, "c.png": C }))
    writeFileIn(clone.path, path, bytes);
  clone.run("add", ".");
  clone.run("commit", "-qm", "Add pictures");
  expect((await clone.remote("lfs", "push", "--object-id", "origin", sha256(B))).ok).toBe(true);
  expect(await clone.remote("push", "--no-verify")).toMatchObject({ ok: true });
  expect([readFileIn(git, "b.png"), readFileIn(git, "c.png").toString()]).toEqual([B, pointerTo(C)]);
  expect([decoy.requests, git.run("status", "--porcelain")]).toEqual([[], ""]);
});

test("without git-lfs, pages are saved to a work tree, and a file for LFS is refused by name", async () => {
  const git = Git.with(
    { ".gitattributes": TRACK_PNG, "Home.md": "", "a.png": pointerTo(A) },
    { bare: false },
  );
  git.run("reset", "--hard");
  git.run("config", "filter.lfs.process", "git-lfs filter-process");
  git.run("config", "filter.lfs.required", "true");
  vi.stubEnv("PATH", pathWithoutLfs());
  onTestFinished(() => void vi.unstubAllEnvs());
  const { web } = await serve(git);
  await web.edit("Home", "edited");
  expect(readFileIn(git, "Home.md").toString()).toBe("edited");
  expect((await web.upload("", { "b.png": B })).text()).toContain("needs the git-lfs program");
  expect(git.files()).not.toContain("b.png");
});
