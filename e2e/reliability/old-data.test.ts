import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { barewiki, startServer } from "../support/command.ts";
import { temporaryFolder } from "../support/git.ts";
import { cookieHeader } from "../support/team.ts";

/** It opens nothing but the fixture. */
const EDITOR_TOKEN = "bw_99f14830db7adf3ed81e0ee6ed86ae936212658603dec7ab";

// Never write a fixture again: add another for each release that changes what is stored.
test("a data folder of version 0.1 opens whole", async () => {
  const data = temporaryFolder();
  execFileSync("tar", ["-xzf", "e2e/fixtures/data-0.1.tar.gz", "-C", data]);
  expect(barewiki(["remote", "list", "--data", data]).stdout).toMatch(/ops.*origin.*git\.example\.com/);
  // So that the server does not call it.
  expect(barewiki(["remote", "remove", "origin", "--wiki", "ops", "--data", data]).status).toBe(0);

  const { web, stop } = await startServer(["--data", data]);
  try {
    const home = await web.get("/");
    expect([home.text(".brand"), home.link("New", ".prose"), (await web.get("/Old")).location]).toEqual([
      "Fixture",
      "/New",
      "/New",
    ]);
    const editor = web.as({ authorization: `Bearer ${EDITOR_TOKEN}` });
    const runbook = await editor.get("/~ops/Runbook");
    expect([runbook.text(".brand"), runbook.text(".prose"), (await web.get("/~ops/Runbook")).status]).toEqual(
      ["Operations", "Steps", 303],
    );
    expect((await (await editor.get(runbook.link("Edit"))).submit({ content: "More" })).status).toBe(303);

    const admin = web.as(
      cookieHeader(await web.post("/-/sign-in", { username: "admin", password: "a long password" })),
    );
    const suggestion = await admin.get((await admin.get("/-/suggestions")).link("Improve it"));
    expect(suggestion.text()).toMatch(/Guest.*better/);
    expect((await admin.get("/-/admin")).text()).toContain("editor@example.com");
  } finally {
    await stop();
  }
});
