import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member } from "../../../e2e/support/team.ts";

test.skipIf(process.platform === "win32")(
  "after a save, an upload, a suggestion and a push, a shared repository is still the group's",
  async () => {
    const git = Git.with({ "Page.md": "one" }, { args: ["--shared=group"] });
    const wiki = await serve(git);
    const writer = await member(wiki, "wen", "write");
    await writer.edit("Page", "two");
    await writer.upload("", { "a.png": "picture" });
    const suggester = await member(wiki, "sam", "suggest");
    await suggester.edit("Page", "three");
    const clone = Git.clone(git.path, "--bare");
    clone.commit({ "Pushed.md": "four" });
    const url = `${wiki.web.url.replace("://", `://wen:${await issueToken(wiki, "wen")}@`)}-/git/main.git`;
    expect((await clone.remote("push", url, "main")).ok).toBe(true);
    expect([git.commitCount, git.lines("for-each-ref", "refs/suggestions").length]).toEqual([4, 1]);

    const isShared = (name) => {
      const stats = statSync(join(git.path, name));
      if (stats.isDirectory()) return (stats.mode & 0o2070) === 0o2070;
      const wanted = name.startsWith("objects/") ? 0o040 : 0o060;
      return (stats.mode & wanted) === wanted;
    };
    // The databases belong to the server's user alone.
    const names = readdirSync(git.path, { recursive: true }).filter(
      (name) => !/^barewiki\/.*\.db/.test(name),
    );
    expect(names.filter((name) => !isShared(name))).toEqual([]);
  },
);
