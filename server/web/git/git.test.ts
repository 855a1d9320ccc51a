import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Git, temporaryFolder } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member } from "../../../e2e/support/team.ts";
import { writeFiles } from "../../../e2e/support/work-tree.ts";

async function cloneAs(wiki, name, role, ...args) {
  await member(wiki, name, role);
  const url = `${wiki.web.url.replace("://", `://${name}:${await issueToken(wiki, name)}@`)}-/git/main.git`;
  const folder = temporaryFolder();
  const result = await new Git(folder).remote("clone", ...args, url, "clone");
  return Object.assign(new Git(join(folder, "clone")), result);
}

describe("over HTTP", () => {
  test("a clone, a push and a browser edit at the same moment are all kept", async () => {
    const wiki = await serve({ "Page.md": numberedLines(9), "Old.md": "zebra" });
    const clone = await cloneAs(wiki, "wen", "write");
    const browser = await member(wiki, "ada", "write");
    const editor = await browser.get("/-/edit/Page");
    writeFileSync(join(clone.path, "Page.md"), numberedLines(9).replace("line 1", "pushed"));
    clone.run("mv", "Old.md", "New.md");
    clone.run("commit", "-qam", "Pushed");
    const push = async () =>
      (await clone.remote("push")).ok ||
      ((await clone.remote("pull", "--rebase")).ok && (await clone.remote("push")).ok);
    const [pushed, saved, other] = await Promise.all([
      push(),
      editor.submit({ content: numberedLines(9).replace("line 9", "typed") }),
      cloneAs(wiki, "rita", "read"),
    ]);
    expect([pushed, saved.status, other.ok]).toEqual([true, 303, true]);
    expect((await browser.get("/Page")).text(".prose")).toMatch(/^pushed.*typed$/);
    expect((await browser.get("/-/search?q=zebra")).hits).toEqual(["New"]);
    expect((await browser.get("/-/clone")).text("pre")).toBe(
      `git clone ${wiki.web.url.replace("://", "://ada@")}-/git/main.git`,
    );
  });

  test("forced pushes, deletions, malformed objects, suggestions and readers are refused, with a reason", async () => {
    const wiki = await serve({ "Page.md": "one" });
    wiki.git.run("tag", "v1");
    const before = wiki.git.commit({ "Page.md": "two" });
    const clone = await cloneAs(wiki, "wen", "write");
    const bad = clone
      .bytes(
        ["hash-object", "-w", "-t", "commit", "--literally", "--stdin"],
        `tree ${clone.run("rev-parse", "HEAD:")}\nparent ${before}\nauthor x\n\n`,
      )
      .toString()
      .trim();
    for (const [refspec, reason] of [
      ["+HEAD~1:main", /forced push/],
      [":main", /can't be deleted/],
      [":refs/tags/v1", /can't be deleted/],
      ["+HEAD:refs/tags/v1", /can't be moved/],
      ["HEAD:refs/suggestions/x", /made in the browser/],
      ["HEAD:refs/heads/other", /only to refs\/heads\/main/],
      [`${bad}:refs/heads/main`, /fsck|missingEmail/],
    ]) {
      expect(await clone.remote("push", "origin", refspec), refspec).toMatchObject({
        ok: false,
        stderr: expect.stringMatching(reason),
      });
    }
    expect((await (await cloneAs(wiki, "rita", "read")).remote("push")).stderr).toContain(
      "needs the role “write”",
    );
    expect((await cloneAs(wiki, "nobody", "none")).ok).toBe(false);
    expect(wiki.git.lines("for-each-ref", "--format=%(objectname)")).toEqual([
      before,
      wiki.git.run("rev-parse", "HEAD~1"),
    ]);
  });

  test("a reader gets the wiki's branch and its tags, and no other branch or suggestion, even by id", async () => {
    const wiki = await serve({ "Page.md": "one" });
    const { git } = wiki;
    const draft = git.commit({ "Page.md": "secret" }, { branch: "draft", parents: [git.head] });
    git.run("tag", "v1");
    git.run("tag", "-am", "Secret", "on-draft", draft);
    await (await member(wiki, "sam", "suggest")).edit("Page", "pending");
    const clone = await cloneAs(wiki, "rita", "read", "--mirror");
    expect(clone.lines("for-each-ref", "--format=%(refname)")).toEqual(["refs/heads/main", "refs/tags/v1"]);
    for (const id of [draft, git.run("for-each-ref", "--format=%(objectname)", "refs/suggestions")])
      expect((await clone.remote("fetch", "origin", id)).ok).toBe(false);
    expect((await cloneAs(wiki, "wen", "write", "--mirror")).run("for-each-ref")).toContain(
      "refs/suggestions/",
    );
  });

  test("a wiki that is a folder of a repository is not offered", async () => {
    const clone = await cloneAs(await serve({ "docs/a.md": "" }, { subdir: "docs" }), "wen", "write");
    expect([clone.ok, clone.stderr]).toEqual([false, expect.stringContaining("not offered over git")]);
  });
});

test("in a work tree, uncommitted pages are announced, and a save over one gives the typed text back", async () => {
  const { git, site, web } = await serve(
    Git.clone(Git.with({ "Page.md": "old\n", "Other.md": "old\n" }).path),
  );
  writeFiles(git.path, { "Page.md": "by hand\n", "Staged.md": "by hand\n" });
  git.run("add", "Staged.md");
  expect((await web.get("/Page")).text(".banner")).toContain("uncommitted changes to 2 pages");

  const refused = await web.edit("Page", "typed\n");
  expect([refused.status, refused.fields.content]).toEqual([409, "typed\n"]);
  expect(refused.text(".notice")).toContain("“Page.md”");

  const diskError = Object.assign(new Error("EIO"), { code: "EIO" });
  vi.spyOn(site.wiki.repository, "updateRef").mockRejectedValueOnce(diskError);
  expect((await web.edit("Other", "new\n")).status).toBe(500);
});

test("a failure of git's own is reported, and its words are kept for the log", async () => {
  const wiki = await serve({ "Page.md": "one" });
  const logged = vi.spyOn(wiki.site.log, "error");
  writeFileSync(join(wiki.git.path, "config"), "[broken");
  const answer = await wiki.web.get("/-/git/main.git/info/refs?service=git-upload-pack");
  expect([answer.status, answer.body]).toEqual([502, expect.stringContaining("the server's log")]);
  expect(logged.mock.calls[0][0].err.output).toContain("bad config");
});
