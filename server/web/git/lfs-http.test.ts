import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  cloneWithLfs,
  commitLarge,
  lfsRepository,
  lfsTest,
  objectFile,
  picture,
  pointerTo,
  readFileIn,
  sha256,
  writeFileIn,
} from "../../../e2e/support/lfs.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member, otherWiki } from "../../../e2e/support/team.ts";

const [A, B] = [picture(), picture(400_000)];
const endpoint = (wiki = "main") => `/-/git/${wiki}.git/info/lfs`;

function batch(client, operation, objects, wiki?) {
  const pointers = objects.map((bytes) => (bytes.oid ? bytes : { oid: sha256(bytes), size: bytes.length }));
  const body = JSON.stringify({ operation, transfers: ["basic"], objects: pointers });
  return client.send(
    "POST",
    `${endpoint(wiki)}/objects/batch`,
    { "content-type": "application/vnd.git-lfs+json" },
    body,
  );
}

const verdicts = (answer) =>
  answer.json.objects.map(({ actions = {}, error }) => error?.code ?? Object.keys(actions).join());

lfsTest("git-lfs clones and pushes with a token, for a second wiki under a base path", async () => {
  const wiki = await serve({ "Home.md": "" }, { basePath: "/wiki" });
  await otherWiki(wiki, "team", lfsRepository({ "a.png": A }));
  const ada = await member(wiki, "ada", "write", "team");
  await member(wiki, "rob", "read", "team");
  const url = async (name) =>
    `${wiki.web.url.replace("//", `//${name}:${await issueToken(wiki, name)}@`)}-/git/team.git`;

  const clone = await cloneWithLfs(await url("rob"));
  expect(readFileIn(clone, "a.png")).toEqual(A);
  writeFileIn(clone.path, "b.png", B);
  clone.run("add", ".");
  clone.run("commit", "-qm", "Add a picture");
  const refused = await clone.remote("lfs", "push", "origin", "main");
  expect([refused.ok, refused.stderr]).toEqual([
    false,
    expect.stringContaining("This needs the role “write”"),
  ]);

  clone.run("remote", "set-url", "origin", await url("ada"));
  const pushed = await clone.remote("push");
  expect([pushed.ok, pushed.stderr]).toEqual([true, expect.not.stringMatching(/lock/i)]);
  expect(sha256((await ada.get("/wiki/~team/b.png")).bytes)).toBe(sha256(B));
});

test("only an admin is handed the objects of other branches, and nobody those of another wiki", async () => {
  const [old, hidden, foreign] = [picture(), picture(), picture()];
  const git = lfsRepository({ "a.png": old });
  const before = git.head;
  commitLarge(git, { "a.png": A });
  commitLarge(git, { "pay.png": hidden }, { branch: "hr" });
  const wiki = await serve(git);
  await otherWiki(wiki, "team", lfsRepository({ "a.png": foreign }));
  const [writer, admin] = [await member(wiki, "ada", "write"), await member(wiki, "root", "admin")];
  const all = [A, old, hidden, foreign];
  const statuses = (client) =>
    Promise.all(
      all.map(async (bytes) => (await client.get(`${endpoint()}/objects/${sha256(bytes)}`)).status),
    );

  expect(verdicts(await batch(writer, "download", all))).toEqual(["download", "download", 404, 404]);
  expect(verdicts(await batch(writer, "upload", all))).toEqual(["", "", "upload", "upload"]);
  expect([await statuses(writer), await statuses(admin)]).toEqual([
    [200, 200, 404, 404],
    [200, 200, 200, 404],
  ]);

  const attempts = [
    await writer.upload("", { "mine.png": pointerTo(hidden) }),
    await writer.edit("Peek", pointerTo(hidden)),
  ];
  for (const answer of attempts)
    expect([answer.status, answer.text()]).toEqual([400, expect.stringContaining("only a Git LFS pointer")]);

  git.run("update-ref", "refs/heads/main", before);
  expect(await statuses(writer)).toEqual([404, 200, 404, 404]);
});

test("a wiki that is one folder offers no objects", async () => {
  const { web } = await serve(lfsRepository({ "docs/a.png": A }), { subdir: "docs" });
  expect((await batch(web, "download", [A])).status).toBe(404);
  expect((await web.get(`${endpoint()}/objects/${sha256(A)}`)).status).toBe(404);
  expect((await web.send("PUT", `${endpoint()}/objects/${sha256(B)}`, {}, B)).status).toBe(404);
});

test("an upload needs the right hash, a bounded size and the role to write", async () => {
  const wiki = await serve(lfsRepository(), { anonymous: "read" });
  const [writer, reader] = [await member(wiki, "ada", "write"), await member(wiki, "rob", "read")];
  const put = (client, oid, bytes, headers = {}) =>
    client.send("PUT", `${endpoint()}/objects/${oid}`, headers, bytes);

  const challenge = await batch(wiki.web, "upload", [A]);
  expect([challenge.status, challenge.headers["www-authenticate"]]).toEqual([
    401,
    expect.stringMatching(/^Basic/),
  ]);
  expect([(await batch(reader, "upload", [A])).status, (await put(reader, sha256(A), A)).status]).toEqual([
    403, 403,
  ]);

  const odd = [
    { oid: "../../config", size: 1 },
    { oid: sha256(A), size: -1 },
    { oid: sha256(A), size: 2 ** 31 + 1 },
  ];
  expect(verdicts(await batch(writer, "upload", odd))).toEqual([422, 422, 422]);
  expect((await batch(writer, "delete", [A])).status).toBe(400);
  expect((await put(writer, "..%2F..%2Fconfig", A)).status).toBe(400);
  expect(
    (await put(writer, sha256(A), "", { "content-length": 2 ** 31 + 1, connection: "close" })).status,
  ).toBe(413);

  const wrong = await put(writer, sha256(A), B);
  expect([wrong.status, wrong.json.message]).toEqual([400, expect.stringContaining("another hash")]);
  expect([existsSync(objectFile(wiki.git, A)), readdirSync(join(wiki.git.path, "lfs", "tmp"))]).toEqual([
    false,
    [],
  ]);
  expect([(await put(writer, sha256(A), A)).status, existsSync(objectFile(wiki.git, A))]).toEqual([
    200,
    true,
  ]);
});

test("behind a proxy, transfers are addressed by the public URL", async () => {
  const { web } = await serve(lfsRepository({ "a.png": A }), {
    url: "https://wiki.example",
    anonymous: "read",
  });
  const answer = await batch(web.as({ "x-forwarded-for": "192.0.2.1" }), "download", [A]);
  expect(answer.json.objects[0].actions.download.href).toBe(
    `https://wiki.example${endpoint()}/objects/${sha256(A)}`,
  );
});
