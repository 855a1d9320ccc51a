import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { issueToken, member } from "../../e2e/support/team.ts";

const run = promisify(execFile);
const blocks = (page, language) =>
  [
    ...readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "gms")),
  ].map(([, code]) => code);

test("each example of the library prints what its comments say, and ends by itself", async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/barewiki"));
  symlinkSync(resolve("node_modules/express"), join(cwd, "node_modules/express"));
  expect(blocks("library", "js").length).toBe(3);
  for (const code of blocks("library", "js")) {
    writeFileSync(join(cwd, "example.mjs"), code);
    const { stdout } = await run(process.execPath, ["example.mjs"], {
      cwd,
      env: { ...process.env, FORCE_COLOR: "0" },
    });
    expect(stdout.trim().split("\n")).toEqual(
      [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, printed]) => printed),
    );
  }
});

test("the example of the API creates, changes and finds a page", async () => {
  const wiki = await serve({ "Home.md": "" });
  await member(wiki, "script", "write");
  const env = {
    ...process.env,
    WIKI: wiki.web.url.replace(/\/$/, ""),
    TOKEN: await issueToken(wiki, "script"),
    no_proxy: "127.0.0.1",
  };
  const { stdout } = await run("bash", ["-e", "-c", blocks("api", "sh")[0]], { env });
  expect([wiki.git.read("Rota.md"), wiki.git.commitCount]).toEqual(["# Rota\n\nMonday: Grace\n", 3]);
  expect(stdout).toContain('"items":[{"path":"Rota.md"');
});
