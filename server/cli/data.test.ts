import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { start } from "../../e2e/support/app-repository.ts";
import { barewiki, barewikiInBackground, startServer } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";

test("the first import is the wiki at the top, with its history; a folder is imported too; a failure leaves nothing", async () => {
  const data = join(temporaryFolder(), "new/data");
  const source = Git.with({ "Home.md": "one" }, { branch: "trunk" });
  source.commit({ "Home.md": "two" });
  expect(barewiki(["import", `file://${source.path}.missing`, "--data", data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no repository at that address"),
  });
  expect(existsSync(join(data, ".."))).toBe(false);

  expect(barewiki(["import", source.path, "--data", data]).stdout).toContain("at /.");
  const folder = join(temporaryFolder(), "My Notes");
  mkdirSync(join(folder, "a"), { recursive: true });
  writeFileSync(join(folder, "a/Why?.md"), "because");
  symlinkSync("/etc/hostname", join(folder, "link.md"));
  expect(barewiki(["import", folder, "--data", data], { env: { PATH: "" } }).stdout).toContain("/~my-notes/");
  expect(barewiki(["import", folder, "--data", data]).status).toBe(1);
  expect(readdirSync(data).sort()).toEqual(["main.git", "my-notes.git", "site.db"]);

  const { web } = await start(["--data", data]);
  expect((await web.get("/-/history/Home")).all(".rows > li")).toHaveLength(2);
  expect([
    (await web.get("/~my-notes/a/Why%3F")).text(".prose"),
    (await web.get("/~my-notes/link")).status,
  ]).toEqual(["because", 404]);
});

test("an admin imports a URL in the browser", async () => {
  const [source, { web }] = [await serve({ "Home.md": "imported" }), await serve({ "Home.md": "" })];
  expect((await web.post("/-/admin/wikis", { do: "import", url: source.git.path })).status).toBe(400);
  await web.post("/-/admin/wikis", { do: "import", url: `${source.web.url}-/git/main.git`, wiki: "copy" });
  await expect
    .poll(async () => (await web.get("/-/admin/wikis")).text(".notice"), { timeout: 60_000 })
    .toContain("Imported as");
  expect((await web.get("/~copy/")).text(".prose")).toBe("imported");
});

test("remotes are managed and synced by command", () => {
  const [data, remote] = [temporaryFolder(), Git.init()];
  const run = (...args) => barewiki([...args, "--data", data]);
  expect([run("sync").status, run("remote", "add", remote.path).status, run("sync").status]).toEqual([
    1, 0, 0,
  ]);
  expect(remote.files()).toContain("Home.md");
  run("remote", "set", "origin", "https://user:hunter2@example.com/a.git", "--direction", "pull");
  expect(run("remote", "list").stdout).toBe("main\torigin\thttps://example.com/a.git\tpull\n");
  run("remote", "remove", "origin");
  expect(run("remote", "list").stdout).toBe("");
});

test("two processes take 200 saves while a third party pushes, runs gc and takes a backup: nothing is lost", async () => {
  const data = temporaryFolder();
  const servers = await Promise.all([start(["--data", data]), start(["--data", data])]);
  const git = new Git(join(data, "main.git"));
  const clone = Git.clone(git.path);
  const saved = [];
  const saving = Promise.all(
    Array.from({ length: 8 }, async (_, editor) => {
      for (let n = 0; n < 25; n++) {
        expect(
          (await servers[editor % 2].web.post(`/-/edit/e${editor}/p${n}`, { content: `${editor} ${n}` }))
            .status,
        ).toBe(303);
        saved.push(`e${editor}/p${n}.md`);
      }
    }),
  );
  const out = join(temporaryFolder(), "backup");
  let beforeBackup = [];
  const meddling = async () => {
    for (let round = 0; round < 3; round++) {
      clone.commit({ [`pushed${round}.md`]: `${round}` });
      clone.run("reset", "-q", "--hard");
      do await clone.remote("pull", "-q", "--rebase");
      while (!(await clone.remote("push", "-q")).ok);
      await git.remote("gc", "-q");
    }
  };
  const backingUp = async () => {
    await expect.poll(() => saved.length, { timeout: 60_000 }).toBeGreaterThan(20);
    beforeBackup = [...saved];
    expect(await barewikiInBackground(["backup", "--data", data, "--out", out])).toBe(0);
  };
  await Promise.all([saving, meddling(), backingUp()]);
  expect(git.files()).toEqual(expect.arrayContaining([...saved, "pushed0.md", "pushed2.md"]));
  git.fsck();

  const copy = new Git(join(out, "main.git"));
  copy.fsck();
  expect(copy.files()).toEqual(expect.arrayContaining(beforeBackup));
  expect((await (await start(["--data", out])).web.get(`/${beforeBackup[0]}`)).status).toBe(200);
  expect(barewiki(["backup", "--data", data, "--out", out]).stderr).toContain("not empty");
});

test("a backup holds the accounts, the suggestions, and wikis from outside the data folder", async () => {
  const { git, site, web } = await serve({ "Home.md": "text" });
  await web.edit("Home", "suggested", { suggest: "1" });
  await site.accounts.users.add("ada", { admin: true }, null);
  const authorization = `Bearer ${await site.accounts.secrets.issue("token", "ada", { label: "", readOnly: false })}`;
  const out = temporaryFolder();
  expect(barewiki(["backup", "--data", join(git.path, "barewiki"), "--out", out]).status).toBe(0);
  git.commit({ "Home.md": "later" });
  const restored = (await start(["--data", out])).web.as({ authorization });
  expect([
    (await restored.get("/")).text(".prose"),
    (await restored.get("/-/suggestions")).texts(".subject"),
  ]).toEqual(["text", ["Edit Home"]]);
});

test("loose objects are repacked in the background once they pile up", async () => {
  const { git, web } = await serve({ "Home.md": "" });
  await web.upload("", { "big.bin": randomBytes(5_000_000) });
  await expect.poll(() => git.run("count-objects"), { timeout: 60_000, interval: 500 }).toMatch(/^0 objects/);
  expect((await web.get("/big.bin")).bytes).toHaveLength(5_000_000);
});

test("with no git program, the features that need it say so", async () => {
  const env = { PATH: "" };
  const { path } = Git.with({ "Home.md": "text" });
  const { web } = await start([path], { env });
  expect((await web.edit("Home", "edited")).status).toBe(303);
  const data = join(path, "barewiki");
  barewiki(["remote", "add", path, "--data", data]);
  const answers = [
    (await web.get("/-/git/main.git/info/refs?service=git-upload-pack")).body,
    (await web.get("/-/clone")).text(),
  ];
  for (const args of [["sync"], ["backup", "--out", temporaryFolder()], ["import", path, "--name", "x"]])
    answers.push(barewiki([...args, "--data", data], { env }).stderr);
  answers.push((await (await start([Git.clone(path).path], { env })).web.get("/-/edit/Home")).text());
  expect(answers).toEqual(Array(6).fill(expect.stringMatching(/needs the git program/)));
});

test("a repository that is served by name is managed by that name, and a command that misses it says so", async () => {
  const [git, cwd] = [Git.with({ "Home.md": "ours" }), temporaryFolder()];
  const server = await startServer([git.path], { cwd });
  try {
    expect(barewiki(["user", "add", "ada", "--admin"], { cwd }).stderr).toContain("starts a new data folder");
    expect(barewiki(["backup", "--out", "copy"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("holds no wiki"),
    });
    expect((await server.web.get("/")).status).toBe(200);
    barewiki(["user", "add", "ada", "--admin", "--data", git.path]);
    expect((await server.web.get("/")).location).toContain("/-/sign-in");
    barewiki(["backup", "--data", git.path, "--out", "copy"], { cwd });
    expect(new Git(join(cwd, "copy/main.git")).head).toBe(git.head);
  } finally {
    await server.stop();
  }
});
