import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Git } from "../support/git.ts";
import { serve } from "../support/serve.ts";

/** Puts `step(name, path, target)` before every call that changes the disk under `folder`. It may throw. */
function watchDisk(folder, step) {
  const watch = (owner, name, changedPath = (args) => args[0]) => {
    const real = owner[name];
    vi.spyOn(owner, name).mockImplementation(function (...args) {
      const before = () =>
        String(changedPath(args)).startsWith(folder) && step(name, String(changedPath(args)), args[1]);
      if (!name.endsWith("Sync"))
        return Promise.resolve()
          .then(before)
          .then(() => real.apply(this, args));
      before();
      return real.apply(this, args);
    });
  };
  const { open } = fs.promises;
  vi.spyOn(fs.promises, "open").mockImplementation(async (path, ...rest) => {
    if (String(path).startsWith(folder)) step("open", path);
    const handle = await open(path, ...rest);
    for (const name of ["writeFile", "sync"]) watch(handle, name, () => path);
    return handle;
  });
  for (const name of ["rename", "mkdir"]) watch(fs.promises, name);
  for (const name of ["linkSync", "renameSync", "rmSync", "appendFileSync", "mkdirSync"]) watch(fs, name);
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
}

test.each([
  ["ENOSPC", /disk is full/],
  ["EIO", /disk reported an error/],
  ["EACCES", /owner and permissions/],
])(
  "with %s at each step of a save in turn, the cause and the text are shown, and sending again saves it once",
  async (code, cause) => {
    const git = Git.with({ "d/Page.md": "start\n" });
    git.run("config", "core.logAllRefUpdates", "true");
    const { web } = await serve(git);
    let left = 0;
    watchDisk(git.path, () => {
      if (--left === 0) throw Object.assign(new Error(code), { code, errno: -1 });
    });
    let step = 1;
    for (; ; step++) {
      const [editor, old, count] = [await web.get("/-/edit/d/Page"), git.read("d/Page.md"), git.commitCount];
      const content = `step ${step}\n`;
      left = step;
      const answer = await editor.submit({ content });
      if (left > 0) break;
      if (answer.status !== 303) {
        expect([answer.text(".notice"), answer.fields.content], `step ${step}`).toEqual([
          expect.stringMatching(cause),
          content,
        ]);
        expect([old, content]).toContain(git.read("d/Page.md"));
        expect((await answer.submit()).status, `step ${step}`).toBe(303);
      }
      expect([git.read("d/Page.md"), git.commitCount]).toEqual([content, count + 1]);
    }
    left = 0;
    expect(step).toBeGreaterThan(30);
    git.fsck();
  },
);

test("a power cut could lose no acknowledged save: all that a ref leads to is synced before it, and it before the answer", async () => {
  const { git, web } = await serve({ "d/Page.md": "start\n" });
  const unsynced = new Set();
  const atRefMove = [];
  let objects = 0;
  watchDisk(git.path, (name, path, target) => {
    if (name === "writeFile") unsynced.add(path);
    if (name === "mkdir" && !fs.existsSync(path)) unsynced.add(dirname(path));
    if (name === "sync") unsynced.delete(path);
    if (name === "renameSync") atRefMove.push([...unsynced]);
    if (name.startsWith("rename")) {
      expect(unsynced, "a file gets its name before its bytes are synced").not.toContain(path);
      if (name === "renameSync" || fs.existsSync(dirname(target))) unsynced.add(dirname(target));
      if (name === "rename" && fs.existsSync(dirname(target))) objects++;
    }
  });
  expect((await web.edit("d/Page", "new")).status).toBe(303);
  expect({ objects, atRefMove, atAnswer: [...unsynced] }).toEqual({
    objects: 4,
    atRefMove: [[]],
    atAnswer: [],
  });
});
