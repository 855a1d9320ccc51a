import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { AUTHOR, openWiki } from "../../../e2e/support/wiki.ts";
import { writeFiles } from "../../../e2e/support/work-tree.ts";
import { uploadFiles } from "./upload.ts";

function upload(wiki, name, text) {
  const folder = temporaryFolder();
  writeFiles(folder, { upload: text });
  return uploadFiles(wiki, { author: AUTHOR }, "", [
    { name, file: join(folder, "upload"), size: text.length },
  ]);
}

test("uploads of one name that arrive together replace neither each other nor a file that is there", async () => {
  const { git, wiki } = await openWiki({ "X.txt": "old" });
  await Promise.all(["1", "2", "3", "4"].map((text) => upload(wiki, "x.txt", text)));
  const texts = git.files().map((path) => git.read(path));
  expect(texts.sort()).toEqual(["1", "2", "3", "4", "old"]);
});
