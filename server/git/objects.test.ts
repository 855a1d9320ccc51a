import { randomBytes } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { corpus, FIXTURES, Git, temporaryFolder } from "../../e2e/support/git.ts";
import { collect, numberedLines } from "../../e2e/support/random.ts";
import { Repository } from "./repository.ts";
import { applyDelta } from "./storage/delta.ts";

const code = (value) => expect.objectContaining({ code: value });
const looseFile = (git, id) => join(git.path, "objects", id.slice(0, 2), id.slice(2));
const packFiles = (git, ending) =>
  readdirSync(join(git.path, "objects/pack"))
    .filter((name) => name.endsWith(ending))
    .map((name) => join(git.path, "objects/pack", name));

function overwrite(file, bytes) {
  chmodSync(file, 0o644);
  writeFileSync(file, bytes);
}

async function expectEveryObjectAsGitReadsIt(git) {
  const { database } = (await Repository.open(git.path)).objects;
  const batch = git.bytes(["cat-file", "--batch", "--batch-all-objects"]);
  let count = 0;
  for (let at = 0; at < batch.length; count++) {
    const end = batch.indexOf("\n", at);
    const [id, type, size] = batch.toString("latin1", at, end).split(" ");
    const body = batch.subarray(end + 1, end + 1 + Number(size));
    const object = database.read(id);
    if (object.type !== type || !object.body.equals(body)) throw new Error(`${id} reads differently`);
    expect(database.info(id)).toEqual({ type, size: body.length });
    at = end + 2 + body.length;
  }
  database.close();
  return count;
}

function growingPage(versions) {
  const git = Git.init();
  const stream = Array.from({ length: versions }, (_, n) => {
    const text = numberedLines(50 + n);
    return `commit refs/heads/main\ncommitter A <a@example.com> ${n} +0000\ndata 1\nx\nM 100644 inline a.md\ndata ${text.length}\n${text}\n`;
  });
  git.bytes(["fast-import", "--quiet", "--depth=4000"], stream.join(""));
  return git;
}

describe("reading packs", () => {
  test.skipIf(!FIXTURES)("every object of a real wiki reads as git cat-file gives it", async () => {
    expect(await expectEveryObjectAsGitReadsIt(corpus("typescript-wiki"))).toBeGreaterThan(7000);
  });

  test("a delta chain thousands deep resolves from its far end", async () => {
    const git = growingPage(2500);
    expect(git.run("verify-pack", "-s", packFiles(git, ".idx")[0])).toMatch(/chain length = 2\d\d\d/);
    expect(String(await (await Repository.open(git.path)).show("HEAD", "a.md"))).toBe(numberedLines(2549));
  });

  test("deltas that name their base by id", async () => {
    const git = growingPage(60);
    git.run("-c", "repack.useDeltaBaseOffset=false", "repack", "-adfq");
    expect(await expectEveryObjectAsGitReadsIt(git)).toBe(180);
  });

  test("an index with 64-bit offsets", async () => {
    const git = growingPage(60);
    rmSync(packFiles(git, ".idx")[0]);
    git.run("index-pack", "--index-version=2,100", packFiles(git, ".pack")[0]);
    expect(await expectEveryObjectAsGitReadsIt(git)).toBe(180);
  });

  test("a copy size of zero means 65,536 bytes", () => {
    const base = randomBytes(0x10000);
    expect(applyDelta(base, Buffer.from([0x80, 0x80, 4, 0x80, 0x80, 4, 0x80])).equals(base)).toBe(true);
  });

  test.each([
    ["is for another base", [4, 1, 1, 65]],
    ["copies from past the base", [3, 3, 0x91, 2, 3]],
    ["builds less than it declares", [3, 5, 1, 65]],
    ["is cut short", [3, 5, 5, 65]],
    ["holds the reserved command", [3, 1, 0]],
  ])("a delta that %s is refused", (_, delta) => {
    expect(() => applyDelta(Buffer.from("abc"), Buffer.from(delta))).toThrow(code("OBJECT_CORRUPT"));
  });

  test("objects are found after a repack has replaced every file", async () => {
    const git = growingPage(60);
    const repository = await Repository.open(git.path);
    const blob = await repository.makeBlob("loose at first");
    git.commit({ "b.md": "loose at first" });
    git.run("gc", "-q");
    expect(String(repository.objects.blob(blob))).toBe("loose at first");
    expect(await collect(repository.walk())).toHaveLength(61);
  });

  test("a miss is not remembered", async () => {
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const id = git.bytes(["hash-object", "--stdin"], "later").toString().trim();
    expect(() => repository.objects.blob(id)).toThrow(code("OBJECT_MISSING"));
    git.commit({ "a.md": "later" });
    expect(String(repository.objects.blob(id))).toBe("later");
  });

  test("a damaged pack index costs only the objects in that pack", async () => {
    const git = growingPage(60);
    const id = git.bytes(["hash-object", "-w", "--stdin"], "safe").toString().trim();
    const head = git.head;
    overwrite(packFiles(git, ".idx")[0], "short");
    const { objects } = await Repository.open(git.path);
    expect(String(objects.blob(id))).toBe("safe");
    expect(() => objects.commit(head)).toThrow(code("OBJECT_CORRUPT"));
  });
});

describe("loose objects", () => {
  test.each([0, 5, 1024, 1025, 3_000_000])("a blob of %i bytes is the one git would write", async (size) => {
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const bytes = randomBytes(size);
    const file = join(temporaryFolder(), "file");
    writeFileSync(file, bytes);
    const id = await repository.makeBlobFromFile(file);
    expect(id).toBe(git.run("hash-object", file));
    expect(git.bytes(["cat-file", "blob", id]).equals(bytes)).toBe(true);
    expect(await repository.makeBlob(bytes)).toBe(id);
    expect(repository.objects.blob(id).equals(bytes)).toBe(true);
    expect(Buffer.concat(await collect(repository.objects.database.stream(id))).equals(bytes)).toBe(true);
    expect(readdirSync(join(git.path, "objects")).filter((name) => name.startsWith("tmp"))).toEqual([]);
    git.fsck();
  });

  test("a packed blob streams in chunks", async () => {
    const bytes = randomBytes(1_000_000);
    const git = Git.with({ "a.bin": bytes, "b.bin": randomBytes(100_000) });
    git.run("gc", "-q");
    const { database } = (await Repository.open(git.path)).objects;
    const chunks = await collect(database.stream(git.run("rev-parse", "HEAD:a.bin")));
    expect(chunks.length).toBeGreaterThan(5);
    expect(Buffer.concat(chunks).equals(bytes)).toBe(true);
  });

  test("writing an object that exists keeps it from being pruned", async () => {
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const id = await repository.makeBlob("old");
    utimesSync(looseFile(git, id), 1, 1);
    await repository.makeBlob("old");
    git.run("prune", "--expire=1.hour.ago");
    expect(statSync(looseFile(git, id)).size).toBeGreaterThan(0);
  });

  test("a fan-out folder that pruning removed is made again", async () => {
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const id = await repository.makeBlob("text");
    git.run("prune");
    await repository.makeBlob("text");
    expect(git.run("cat-file", "blob", id)).toBe("text");
  });

  test.each([
    ["is empty", () => ""],
    ["is cut short", (bytes) => bytes.subarray(0, -6)],
    ["is longer than it declares", () => deflateSync(`blob 2\0${"x".repeat(5_000_000)}`)],
    ["declares more than it could hold", () => deflateSync("blob 400000000\0x")],
  ])("an object that %s is a coded error", async (_, damage) => {
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const id = await repository.makeBlob(numberedLines(20));
    overwrite(looseFile(git, id), damage(readFileSync(looseFile(git, id))));
    expect(() => repository.objects.blob(id)).toThrow(code("OBJECT_CORRUPT"));
    await expect(collect(repository.objects.database.stream(id))).rejects.toThrow(code("OBJECT_CORRUPT"));
  });
});
