import { execFile, execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { Store } from "./index.ts";

async function open(git, options = {}) {
  const store = await Store.open(git.path, options);
  onTestFinished(() => store.close());
  return store;
}
const errorCode = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.code,
  );
const node = (code) => [process.execPath, ["--input-type=module", "-e", code]];

test("values are encoded by extension, with sorted keys, and read back before and after a commit", async () => {
  const git = Git.init();
  const codecs = {
    ".list.txt": { encode: (items) => items.join("|"), decode: (bytes) => String(bytes).split("|") },
  };
  const store = await open(git, { codecs, author: { name: "Ada", email: "ada@example.com" } });
  const values = {
    "a.json": { b: 1, a: [{ z: null, y: "é" }] },
    "b.YML": { b: 1, a: "no" },
    "c.md": "\ufeff# C\r\n",
    "d.bin": Buffer.from([0, 255]),
    "e.list.txt": ["x", "y"],
  };
  for (const [path, value] of Object.entries(values)) expect(await store.set(path, value)).toBe(true);
  expect([await store.toObject(), store.head]).toEqual([values, null]);
  expect(await store.commit("Add")).toBe(git.head);
  expect(await (await open(git, { codecs })).toObject()).toEqual(values);
  expect([git.read("b.YML"), git.read("e.list.txt"), git.run("log", "--format=%an %s")]).toEqual([
    "a: no\nb: 1\n",
    "x|y",
    "Ada Add",
  ]);
  expect([await store.set("a.json", { a: [{ y: "é", z: null }], b: 1 }), await store.commit("Same")]).toEqual(
    [false, null],
  );
});

test("bad paths, values and documents are refused at once, and stage nothing", async () => {
  const store = await open(Git.with({ "a/b.json": "{", "c.json": "1" }));
  const attempts = {
    BAD_PATH: [store.get(""), store.set("../x", ""), store.set(["a/b"], ""), store.delete(""), store.has(7)],
    BAD_VALUE: [
      store.set("x.json", undefined),
      store.set("x.json", { a: new Map() }),
      store.set("x.json", Number.NaN),
      store.set("x.md", {}),
      store.commit(""),
    ],
    BAD_NAME: [store.set(".git/config", ""), store.set("a:b", ""), store.move("a", "x?")],
    BAD_DOCUMENT: [store.get("a/b.json")],
    PATH_TAKEN: [store.set("a", ""), store.set("c.json/d", ""), store.move("c.json", "a/b.json")],
    NOT_FOUND: [store.move("none", "other")],
  };
  const codes = await Promise.all(Object.values(attempts).flat().map(errorCode));
  expect(codes).toEqual(Object.entries(attempts).flatMap(([code, list]) => list.map(() => code)));
  expect([await store.list(), await store.commit("Nothing")]).toEqual([["a/b.json", "c.json"], null]);
  await store.close();
  expect([await errorCode(store.get("c.json")), await errorCode(store.set("c.json", 2))]).toEqual([
    "CLOSED",
    "CLOSED",
  ]);
});

test("lists by prefix, glob, pattern and folder, and iterates a subtree", async () => {
  const store = await open(Git.with({ "u/1.json": "1", "u/x/2.json": "2", "u2/3.md": "3" }));
  await store.set("u/__proto__/[id].json", 4);
  const lists = await Promise.all(
    ["u2", "u/*.json", "**/2.*", /\.md$/g, ["u", "x"], "u/__proto__/["].map((filter) => store.list(filter)),
  );
  expect(lists).toEqual([
    ["u2/3.md"],
    ["u/1.json"],
    ["u/x/2.json"],
    ["u2/3.md"],
    ["u/x/2.json"],
    ["u/__proto__/[id].json"],
  ]);
  expect(JSON.stringify(await store.toObject("u/"))).toBe(
    '{"1.json":1,"__proto__":{"[id].json":4},"x":{"2.json":2}}',
  );
  const values = [];
  for await (const [, value] of store) values.push(value);
  expect(values).toEqual([1, 4, 2, "3"]);
});

test("any run of edits, commits and discards leaves what a plain map would hold", async () => {
  const path = fc.constantFrom("a", "b", "a/x", "a/y", "b/x", "a/x/z");
  const step = fc.tuple(fc.constantFrom("set", "set", "delete", "move", "commit", "discard"), path, path);
  const git = Git.init();
  let run = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), async (steps) => {
      const store = await open(git, { branch: `run-${run++}` });
      let [model, saved] = [{}, {}];
      for (const [verb, first, second] of [...steps, ["commit", "end"]]) {
        const under = Object.keys(model).filter((key) => `${key}/`.startsWith(`${first}/`));
        const rest = Object.fromEntries(Object.entries(model).filter(([key]) => !under.includes(key)));
        const added =
          verb === "set"
            ? [[first, second]]
            : verb === "move"
              ? under.map((key) => [second + key.slice(first.length), model[key]])
              : [];
        const others = Object.keys(verb === "set" ? model : rest).filter(
          (key) => verb !== "set" || key !== first,
        );
        const clash = added.some(([a]) =>
          others.some((b) => `${a}/`.startsWith(`${b}/`) || b.startsWith(`${a}/`)),
        );
        const expected = clash
          ? "PATH_TAKEN"
          : verb === "move" && under.length === 0
            ? "NOT_FOUND"
            : "no error";
        expect(await errorCode(store[verb](first, second))).toBe(expected);
        if (verb === "commit") saved = model;
        else if (verb === "discard") model = saved;
        else if (!clash) model = { ...rest, ...Object.fromEntries(added) };
        const held = {};
        for await (const [key, bytes] of store) held[key] = String(bytes);
        expect(held).toEqual(model);
      }
    }),
    { seed: 7, numRuns: 80 },
  );
  git.fsck();
});

test("deleting the last file leaves a valid empty tree", async () => {
  const git = Git.with({ "a/b.md": "x" });
  const store = await open(git, { autocommit: true });
  expect([
    await store.delete("a"),
    await store.delete("a"),
    git.commitCount,
    git.run("ls-tree", "HEAD"),
  ]).toEqual([true, false, 2, ""]);
  git.fsck();
});

test("a commit keeps what others did, and refuses to undo it", async () => {
  const git = Git.with({ "a.md": "a", "b.md": "b" });
  const store = await open(git);
  await store.set("a.md", "ours");
  git.commit({ "b.md": "theirs" });
  expect(await store.get("b.md")).toBe("b");
  await store.commit("Ours");
  await store.set("b.md", "ours");
  git.commit({ "b.md": "again" });
  expect([
    await store.refresh(),
    await errorCode(store.commit("Clash")),
    await store.get("b.md"),
    git.read("b.md"),
  ]).toEqual([true, "CONFLICT", "ours", "again"]);
  await store.set("b.md", "ours again");
  expect(await errorCode(store.commit("Still a clash"))).toBe("CONFLICT");
  await store.discard();
  await store.set("b.md", "both");
  await store.commit("Settled");
  expect([git.read("a.md"), git.read("b.md")]).toEqual(["ours", "both"]);
});

test("history follows a move, and any commit can be viewed but not changed", async () => {
  const git = Git.init();
  const store = await open(git, { autocommit: true });
  expect([await store.history("a.md"), await store.revision("a.md"), await store.changesSince(null)]).toEqual(
    [[], null, []],
  );
  await store.set("a.md", "text");
  const first = store.head;
  await store.move("a.md", "b.md");
  expect((await store.history("b.md")).map(({ path, message }) => `${path}: ${message}`)).toEqual([
    "b.md: Move a.md to b.md",
    "a.md: Set a.md",
  ]);
  expect([await store.revision("b.md"), await store.changesSince(first)]).toEqual([
    git.head,
    [
      { path: "a.md", type: "deleted" },
      { path: "b.md", type: "added" },
    ],
  ]);
  const view = await open(git, { at: "main~1" });
  expect([await view.refresh(), await view.list(), await errorCode(view.set("c.md", ""))]).toEqual([
    false,
    ["a.md"],
    "READ_ONLY",
  ]);
});

test("a transaction rolls back on a throw, and runs again only if what it read or listed has changed", async () => {
  const git = Git.with({ "read.md": "", "listed/a.md": "" });
  const store = await open(git);
  let leaked = null;
  const failing = store.transaction("Fail", async (tx) => {
    leaked = tx;
    await tx.set("x.md", "x");
    expect(await errorCode(store.get("read.md"))).toBe("IN_TRANSACTION");
    await store.set("y.md", "y");
  });
  expect([
    await errorCode(failing),
    await errorCode(leaked.get("x.md")),
    await store.has("x.md"),
    git.commitCount,
  ]).toEqual(["IN_TRANSACTION", "CLOSED", false, 1]);
  for (const [path, expected] of [
    ["other.md", 1],
    ["read.md", 2],
    ["listed/b.md", 2],
    ["absent.md", 2],
  ]) {
    let runs = 0;
    await store.transaction("Try", async (tx) => {
      await Promise.all([tx.get("read.md"), tx.list("listed/"), tx.has("absent.md"), tx.set("out.md", path)]);
      if (runs++ === 0) git.commit({ [path]: "changed" });
    });
    expect([path, runs, git.read(path), git.read("out.md")]).toEqual([path, expected, "changed", path]);
  }
});

test("four processes create one store, and each add 1 to a counter 50 times", async () => {
  const path = join(temporaryFolder(), "new.git");
  const code = `import { Store } from "barewiki/store";
    const store = await Store.open(${JSON.stringify(path)}, { create: true });
    for (let n = 0; n < 50; n++) await store.transaction("Add 1", async (tx) => tx.set("n.json", (await tx.get("n.json") ?? 0) + 1));`;
  await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(...node(code))));
  const git = new Git(path);
  expect([git.read("n.json"), git.commitCount]).toEqual(["200\n", 200]);
  git.fsck();
});

test("a large commit is one pack that git verifies", async () => {
  const git = Git.init();
  const store = await open(git);
  for (let n = 0; n < 3000; n++) await store.set(`${n % 7}/${n}.json`, { n: n % 2500 });
  const large = Buffer.from(Array.from({ length: 3_000_000 }, (_, n) => (n * n) % 251));
  await Promise.all([store.set("large.bin", large), store.set("empty.bin", "")]);
  await store.commit("Many");
  const indexes = readdirSync(join(git.path, "objects/pack")).filter((name) => name.endsWith(".idx"));
  expect([indexes.length, git.run("count-objects").split(" ")[0], git.files().length]).toEqual([
    1,
    "1",
    3002,
  ]);
  expect(git.run("verify-pack", "-v", `objects/pack/${indexes[0]}`)).toMatch(/: ok$/);
  git.fsck();
  expect([large.equals(await store.get("large.bin")), await store.get("3/2999.json")]).toEqual([
    true,
    { n: 499 },
  ]);
});

test("barewiki/store loads neither Express nor SQLite", () => {
  const hook =
    "export const resolve = (name, context, next) => { if (/express|sqlite/.test(name)) throw new Error(name); return next(name, context); }";
  const code = `import { createRequire, register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    const { Store, Repository } = await import("barewiki/store");
    console.log(Store.name, Repository.name, await import("express").catch(() => "refused"));`;
  expect(String(execFileSync(...node(code)))).toBe("Store Repository refused\n");
});

test.each(["a.json", "a.yaml"])("%s gives back what it was given, or refuses it", async (path) => {
  const store = await open(Git.init());
  for (const value of [
    /a/,
    new Error("a"),
    [undefined],
    new Date(Number.NaN),
    Symbol("a"),
    2n ** 70n,
    { a: Buffer.from("a") },
    new Set(),
  ])
    expect(await errorCode(store.set(path, value))).toBe("BAD_VALUE");
  for (const value of [
    { k: "  \n" },
    ...fc.sample(fc.jsonValue({ stringUnit: "binary" }), { seed: 1, numRuns: 300 }),
  ]) {
    await store.set(path, value);
    expect(await store.get(path)).toEqual(JSON.parse(JSON.stringify(value)));
  }
});

test("several may create a store in one empty folder at once", async () => {
  const git = { path: temporaryFolder() };
  const stores = await Promise.all([1, 2, 3].map(() => open(git, { create: true, autocommit: true })));
  await Promise.all(stores.map((store, n) => store.set(`${n}.json`, n)));
  expect([new Git(git.path).files().length, await errorCode(open(git, { author: "Ada" }))]).toEqual([
    3,
    "BAD_VALUE",
  ]);
});
