import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startServer } from "../support/command.ts";
import { Git, temporaryFolder } from "../support/git.ts";

const QUESTIONS = [
  "pages",
  "search?q=word",
  "backlinks/d/New.md",
  "history/d/New.md",
  "changes",
  "blame/d/New.md",
];

async function answers({ web }) {
  await expect
    .poll(async () => (await web.get("/-/api/v1/status")).json.indexed, { timeout: 60_000 })
    .toBe(true);
  return Promise.all(QUESTIONS.map(async (path) => (await web.get(`/-/api/v1/${path}`)).json));
}

test("with cache/ deleted while serving and while stopped, the answers are the same", async () => {
  const git = Git.with({ "Home.md": "word [[Old]]", "Old.md": "word word\n" });
  const data = temporaryFolder();
  const deleteCache = () => rmSync(join(data, "cache"), { recursive: true, force: true });
  let server = await startServer([git.path, "--data", data]);
  try {
    await server.web.post("/-/move/Old", { to: "d/New" });
    const before = await answers(server);
    expect(before.map(({ items }) => items.length)).toEqual([2, 2, 1, 2, 4, 1]);
    deleteCache();
    expect(await answers(server)).toEqual(before);
    await server.web.edit("Third", "word [[New]]");
    const after = await answers(server);
    expect(after.map(({ items }) => items.length)).toEqual([3, 3, 2, 2, 5, 1]);
    await server.stop();
    deleteCache();
    server = await startServer([git.path, "--data", data]);
    expect(await answers(server)).toEqual(after);
  } finally {
    await server.stop();
  }
});
