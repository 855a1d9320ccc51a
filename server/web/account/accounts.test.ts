import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { barewiki, startServer } from "../../../e2e/support/command.ts";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { cookieHeader, issueToken, member } from "../../../e2e/support/team.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { SqliteEngine } from "../../accounts/sqlite/engine.ts";
import { MIGRATIONS } from "../../accounts/sqlite/migrations/index.ts";

const password = "correct horse";
const HASH = await hashPassword(password);

async function withAda(flags = {}) {
  const wiki = await serve({ "Home.md": "old\n" }, flags);
  const ada = await member(wiki, "ada", "write");
  await wiki.site.accounts.users.setPassword("ada", HASH);
  return {
    ...wiki,
    stale: ada,
    signIn: (fields = {}, headers = {}) =>
      wiki.web.post("/-/sign-in", { username: "ada", password, ...fields }, headers),
  };
}

test("commands manage a running server, and a sign-in outlives a restart until its password changes", async () => {
  const data = temporaryFolder();
  const run = (args, input?) => barewiki([...args, "--data", data], { input });
  let server = await startServer(["--data", data]);
  onTestFinished(() => server.stop());
  expect((await server.web.get("/")).status).toBe(200);
  expect(
    run(["user", "add", "ada", "--email", "ada@example.com", "--password-stdin"], `${password}\n`).stderr,
  ).toContain("open local mode has ended");
  expect((await server.web.get("/")).location).toBe("/-/sign-in?next=/");
  for (const args of [
    ["group", "add", "team"],
    ["group", "join", "team", "ada"],
    ["wiki", "add", "ops"],
    ["wiki", "grant", "ops", "@team", "write"],
  ])
    expect(run(args).status).toBe(0);
  expect(run(["wiki", "list"]).stdout).toBe("main\t/\tmain.git\nops\t/~ops/\tops.git\t@team=write\n");
  expect([
    run(["user", "add", "ada"]).status,
    run(["wiki", "grant", "ops", "ada", "boss"]).status,
    run(["wiki", "grant", "ops", "bob", "read"]).status,
  ]).toEqual([1, 2, 1]);

  const cookie = cookieHeader(await server.web.post("/-/sign-in", { username: "ADA", password }));
  const token = run(["user", "token", "ada"]).stdout;
  expect(token).toMatch(/^bw_\w+\n$/);
  await server.stop();
  server = await startServer(["--data", data]);
  expect((await server.web.get("/", cookie)).location).toBe("/~ops/");
  const stored = readFileSync(join(data, "site.db"), "latin1");
  for (const secret of [password, token.trim(), cookie.cookie.split("=")[1]])
    expect(stored).not.toContain(secret);
  expect(stored).toContain("scrypt$17$8$1$");

  run(["user", "passwd", "ada", "--password-stdin"], "another password");
  expect((await server.web.get("/~ops/", cookie)).status).toBe(303);
  const bearer = { authorization: `Bearer ${token.trim()}` };
  expect((await server.web.get("/~ops/", bearer)).status).toBe(200);
  run(["user", "token", "ada", "--revoke", run(["user", "token", "ada", "--list"]).stdout.split("\t")[0]]);
  expect((await server.web.get("/~ops/", bearer)).status).toBe(401);
});

test("signing in sets a guarded cookie and names the commits; signing out and removal end it", async () => {
  const { git, site, web, signIn, stale } = await withAda();
  expect((await stale.get("/")).status).toBe(303);
  const answer = await signIn({}, { "x-forwarded-proto": "https" });
  expect(answer.headers["set-cookie"][0]).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  const ada = web.as(cookieHeader(answer));
  await ada.edit("Home", "new");
  expect(git.run("log", "-1", "--format=%an <%ae>")).toBe("ADA <ada@example.com>");
  await ada.post("/-/sign-out");
  expect((await ada.get("/")).status).toBe(303);

  const bob = await member({ site, web }, "bob", "read");
  await site.accounts.users.remove("bob");
  expect((await bob.get("/")).status).toBe(303);
});

test("a wrong password and an unknown name get the same answer, and too many of either are refused", async () => {
  const { site, signIn } = await withAda();
  const [wrong, unknown] = [await signIn({ password: "wrong" }), await signIn({ username: "eve" })];
  expect([wrong.status, wrong.text()]).toEqual([401, unknown.text()]);
  vi.spyOn(site.accounts.users, "authenticate").mockResolvedValue(null);
  for (const username of ["ada", "eve"]) {
    for (let attempt = 0; attempt < 9; attempt++) expect((await signIn({ username })).status).toBe(401);
    expect(await signIn({ username })).toMatchObject({
      status: 429,
      headers: { "retry-after": expect.any(String) },
    });
  }
});

test("the return address can't leave the site", async () => {
  const { site, signIn } = await withAda();
  vi.spyOn(site.accounts.users, "authenticate").mockResolvedValue(await site.accounts.users.get("ada"));
  for (const next of [
    "https://other.example",
    "//other.example",
    "/\\other.example",
    "/\n/x",
    "javascript:x",
    "/..//other.example",
  ])
    expect((await signIn({ next })).location).toBe("/");
  expect((await signIn({ next: "/Home?rev=a" })).location).toBe("/Home?rev=a");
});

test.each(["none", "write"])(
  "a save after the sign-in has expired shows the text, and is made by signing in (visitors: %s)",
  async (anonymous) => {
    const { git, web, signIn } = await withAda({ anonymous });
    const editor = await web.as(cookieHeader(await signIn())).get("/-/edit/Home");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 31 * 86_400_000 });
    onTestFinished(() => vi.useRealTimers());
    const refused = await editor.submit({ content: "Mine\n" });
    expect([refused.status, refused.fields.content, git.commitCount]).toEqual([401, "Mine\n", 1]);
    const again = await refused.submit({ password: "wrong" });
    const resumed = await again.submit({ password });
    expect(resumed.status).toBe(307);
    await web.post(resumed.location, again.fields, cookieHeader(resumed));
    expect([git.read("Home.md"), git.run("log", "-1", "--format=%an")]).toEqual(["Mine\n", "ADA"]);
  },
);

test("a reset link works once, and a password change needs the old password", async () => {
  const wiki = await withAda();
  const url = (
    await (await member(wiki, "root", "site-admin")).post("/-/admin", { do: "reset", user: "ada" })
  ).text(".secret");
  const { pathname } = new URL(url);
  expect((await wiki.web.post(pathname, { password: "short" })).status).toBe(400);
  const ada = wiki.web.as(cookieHeader(await wiki.web.post(pathname, { password: "a new password" })));
  expect((await wiki.web.post(pathname, { password: "a third password" })).status).toBe(404);
  expect(
    (await ada.post("/-/account", { do: "password", current: password, password: "whatever it is" })).status,
  ).toBe(400);
  expect((await ada.post("/-/account", { do: "password", current: "a new password", password })).status).toBe(
    200,
  );
  expect([(await ada.get("/")).status, (await wiki.signIn()).status]).toEqual([303, 303]);
  expect(
    (
      await wiki.web.post(
        "/-/account",
        { do: "token" },
        { authorization: `Bearer ${await issueToken(wiki, "ada")}` },
      )
    ).status,
  ).toBe(400);
});

test("a proxy's headers sign people in, from its own address only", async () => {
  const headers = {
    "remote-user": "grace",
    "remote-name": "Grace H",
    "remote-email": "grace@example.com",
    "remote-groups": "x, editors",
  };
  for (const [trustedProxy, status] of [
    ["192.0.2.0/24", 303],
    ["127.0.0.1", 200],
  ]) {
    const { git, site, web } = await serve({ "Home.md": "" }, { sso: "authelia", trustedProxy });
    await site.accounts.groups.add("editors");
    await site.accounts.grants.set("main", "@editors", "write");
    expect([(await web.get("/", headers)).status, (await web.get("/")).status]).toEqual([status, 303]);
    await web.post("/-/edit/New", { content: "x" }, headers);
    expect(git.run("log", "-1", "--format=%an <%ae>") === "Grace H <grace@example.com>").toBe(status === 200);
  }
});

test("a server does not start on the site.db of a newer version", async () => {
  const data = temporaryFolder();
  const newer = await SqliteEngine.open(join(data, "site.db"), [...MIGRATIONS, "CREATE TABLE later (x)"]);
  await newer.close();
  expect(barewiki(["serve", "--data", data])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/newer Barewiki.*Upgrade/),
  });
});
