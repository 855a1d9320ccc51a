import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { hashObject } from "./object.ts";
import { Repository } from "./repository.ts";

const REF = "refs/heads/topic/deep/one";
const author = { name: "Jo", email: "jo@example.com" };

/** The modes in a repository, by kind of path: ids are taken out of the names. */
function modesIn({ path }) {
  const modes = readdirSync(path, { recursive: true }).map((name) => {
    const kind = name.replace(/\b[0-9a-f]{2}\b|[0-9a-f]{38,}/g, "ID");
    return `${kind} ${statSync(join(path, name)).mode.toString(8)}`;
  });
  // Git has no folder of claims, and we write no reverse index.
  return [...new Set(modes)].filter((line) => !/^barewiki-locks|\.rev /.test(line)).sort();
}

function sharedAs(value) {
  const git = Git.init({ args: ["--template="] });
  git.run("config", "core.logAllRefUpdates", "true");
  if (value !== null) git.run("config", "core.sharedRepository", value);
  return git;
}

function writeWithGit(git) {
  const commit = git.run("commit-tree", "-m", "One", git.bytes(["mktree"], "").toString().trim());
  git.run("update-ref", REF, commit);
  git.bytes(["pack-objects", "-q", "objects/pack/pack"], `${commit}\n`);
}

async function writeWithLibrary(git) {
  const repository = await Repository.open(git.path);
  const bodies = Array.from({ length: 100 }, (_, n) => Buffer.from(`${n}`));
  const blobs = new Map(bodies.map((body) => [hashObject("blob", body), body]));
  const changes = [...blobs.keys()].map((blob, n) => ({ path: `${n}.md`, blob }));
  const tree = await repository.makeTree(null, changes, { blobs });
  await repository.makeBlobFromFile(import.meta.filename);
  const commit = await repository.commitTree({ tree, parents: [], author, message: "One" });
  await repository.updateRef(REF, { from: null, to: commit });
  await repository.close();
}

describe.skipIf(process.platform === "win32")("core.sharedRepository", () => {
  const values = ["umask", "false", "0", "group", "true", "1", "all", "world", "everybody", "2"];
  test.each([
    ...[...values, "0660", "0640", "0666", "0777"].map((value) => [value, "077"]),
    ...["group", "all", "0660", "0640", "0600"].map((value) => [value, "022"]),
  ])(
    "%s under umask %s gives objects, packs, refs and reflogs the modes that git gives",
    async (value, mask) => {
      const before = process.umask(mask);
      onTestFinished(() => void process.umask(before));
      const [theirs, ours] = [sharedAs(value), sharedAs(value)];
      writeWithGit(theirs);
      await writeWithLibrary(ours);
      expect(modesIn(ours)).toEqual(modesIn(theirs));
      expect(statSync(join(ours.path, "barewiki-locks")).mode).toBe(statSync(join(theirs.path, "logs")).mode);
    },
  );

  test("the user's own settings count too", async () => {
    const file = join(temporaryFolder(), "gitconfig");
    writeFileSync(file, "[core]\n\tsharedRepository\n");
    vi.stubEnv("GIT_CONFIG_GLOBAL", file);
    onTestFinished(() => void vi.unstubAllEnvs());
    const git = sharedAs(null);
    await writeWithLibrary(git);
    expect(statSync(join(git.path, REF)).mode & 0o660).toBe(0o660);
  });

  test.each(["0440", "team"])(
    "%s, which git refuses, is refused by name, and the files can be read",
    async (value) => {
      const git = Git.with({ "Page.md": "text" });
      git.run("config", "core.sharedRepository", value);
      expect(() => writeWithGit(git)).toThrow();
      const repository = await Repository.open(git.path);
      expect(String(await repository.show("HEAD", "Page.md"))).toBe("text");
      await expect(repository.makeBlob("new")).rejects.toThrow(`core.sharedRepository is “${value}”`);
      await repository.close();
    },
  );
});
