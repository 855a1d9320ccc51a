import { expect, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { parseCommit } from "./commit.ts";
import { EMPTY_TREE } from "./object.ts";
import { Repository } from "./repository.ts";

const ID = "1".repeat(40);
const header = (name) =>
  `tree ${EMPTY_TREE}\nauthor ${name} <a@example.com> 1700000000 -0330\ncommitter C <c@example.com> 1 +0000\n`;

test("a commit has the id that git gives it", async () => {
  const git = Git.init();
  const author = { name: "Zoë", email: "zoe@example.com", date: new Date(1_700_000_000_000), offset: -210 };
  const repository = await Repository.open(git.path);
  const id = await repository.commitTree({ tree: EMPTY_TREE, parents: [], author, message: "Größe" });
  const env = Object.fromEntries(
    ["AUTHOR", "COMMITTER"].flatMap((role) => [
      [`GIT_${role}_NAME`, "Zoë"],
      [`GIT_${role}_EMAIL`, "zoe@example.com"],
      [`GIT_${role}_DATE`, "1700000000 -0330"],
    ]),
  );
  expect(id).toBe(git.bytes(["commit-tree", EMPTY_TREE], "Größe\n", env).toString().trim());
  expect((await repository.readCommit(id)).author).toEqual(author);
});

test("nothing in a name, an address or a message can forge a header", async () => {
  const git = Git.init();
  const repository = await Repository.open(git.path);
  const author = { name: "Eve <x>\nparent abc\0", email: "<e@example.com>\r\n" };
  const tree = await repository.makeTree(null, []);
  const id = await repository.commitTree({ tree, parents: [], author, message: "a\0b" });
  await repository.updateRef("HEAD", { from: null, to: id });
  expect(git.run("log", "--format=%an|%ae|%s")).toBe("Eve xparent abc|e@example.com|ab");
  git.fsck();
});

test("a signature's continuation lines are neither headers nor message", () => {
  const signed = `${header("A")}gpgsig -----BEGIN\n \n parent ${ID}\n -----END\n\n  Subject\n\nBody\n`;
  expect(parseCommit(ID, Buffer.from(signed))).toMatchObject({ parents: [], message: "  Subject\n\nBody\n" });
});

test("text is decoded by the encoding header, else as UTF-8, else as Latin-1", () => {
  const declared = Buffer.from(`${header("\xc1")}encoding KOI8-R\n\n\xc2`, "latin1");
  expect(parseCommit(ID, declared)).toMatchObject({ author: { name: "а" }, message: "б" });
  expect(parseCommit(ID, Buffer.from(`${header("é")}\né`)).message).toBe("é");
  expect(parseCommit(ID, Buffer.from(`${header("é")}encoding nonsense\n\né`, "latin1")).message).toBe("é");
});

test("a malformed author still reads, but a malformed tree does not", () => {
  const odd = parseCommit(
    ID,
    Buffer.from(`tree ${EMPTY_TREE}\nauthor nobody\ncommitter <> 99999999999999999 x\n`),
  );
  expect(odd.author.name).toBe("nobody");
  expect(odd.committer.date.getUTCFullYear()).toBe(9999);
  expect(() => parseCommit(ID, Buffer.from("tree 12\n\n"))).toThrow(/malformed/);
});

test("a commit of a tree or parent that is not there is refused", async () => {
  const repository = await Repository.open(Git.init().path);
  const commit = { tree: EMPTY_TREE, parents: [], author: { name: "A", email: "" }, message: "" };
  await expect(repository.commitTree({ ...commit, tree: ID })).rejects.toMatchObject({
    code: "OBJECT_MISSING",
  });
  await expect(repository.commitTree({ ...commit, parents: [EMPTY_TREE] })).rejects.toMatchObject({
    code: "WRONG_OBJECT_TYPE",
  });
});
