import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { Git } from "./git.ts";
import { serve } from "./serve.ts";

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });

/** Serves `git`, by default a new clone of `remote`, with that remote as its origin. */
export async function node(remote, changes = {}, flags = {}, git = Git.clone(remote.path, "--bare")) {
  const wiki = await serve(git, flags);
  await wiki.site.accounts.remotes.add("main", "origin", { url: remote.path, secret: "hush", ...changes });
  await wiki.site.refresh();
  const [syncer] = wiki.site.background.getSyncers("main");
  return { ...wiki, syncer };
}

/** As `node`, but it syncs only when the test calls `sync`, and has done so once. */
export async function manualNode(remote, changes = {}, flags = {}, git = undefined) {
  const wiki = await node(remote, changes, flags, git);
  const { syncer, web } = wiki;
  syncer.poll = () => {};
  await syncer.run();
  return {
    ...wiki,
    /** Resolves to the error, or null. */
    async sync() {
      await syncer.run();
      return syncer.error;
    },
    /** The paths that /-/sync lists. */
    conflicts: async () => (await web.get("/-/sync")).texts(".rows .subject"),
    /** The screen on which that path's conflict is settled. */
    async conflict(path) {
      const list = await web.get("/-/sync");
      return web.get(list.link(path, "main"));
    },
  };
}

/** Every file's text, by its path. */
export function contents(git, revision = "HEAD") {
  return Object.fromEntries(git.files(revision).map((path) => [path, git.read(path, revision)]));
}

export function setHook(git, name, script) {
  writeFileSync(join(git.path, "hooks", name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}
