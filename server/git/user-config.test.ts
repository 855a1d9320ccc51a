import { chmodSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";

function useHome(home) {
  vi.stubEnv("HOME", home);
  vi.stubEnv("GIT_CONFIG_GLOBAL", undefined);
  vi.stubEnv("XDG_CONFIG_HOME", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
}

const UNREADABLE = {
  // Root may read a closed folder, but not one that is a link to itself.
  "can't be read": (home) => {
    if (process.getuid() === 0) return symlinkSync(".gitconfig", join(home, ".gitconfig"));
    chmodSync(home, 0);
    onTestFinished(() => chmodSync(home, 0o700));
  },
  "is malformed": (home) => writeFileSync(join(home, ".gitconfig"), "[user"),
};

test.skipIf(process.platform === "win32").each(Object.keys(UNREADABLE))(
  "pages are read and saved where the user's .gitconfig %s",
  async (how) => {
    const git = Git.with({ "Page.md": "text" });
    git.run("config", "user.name", "Repository's Own");
    const home = temporaryFolder();
    UNREADABLE[how](home);
    useHome(home);
    const { web } = await serve(git);
    expect((await web.get("/Page")).text(".prose")).toBe("text");
    expect((await web.edit("Page", "edited")).status).toBe(303);
    expect(git.run("log", "-1", "--format=%an")).toBe("Repository's Own");
  },
);
