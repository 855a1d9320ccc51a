import { button, expect, test } from "./support/browser.ts";
import { barewiki } from "./support/command.ts";
import {
  expectNoDraft,
  expectText,
  leaveDraft,
  mine,
  save,
  storedTexts,
  TEXT,
  theirs,
} from "./support/drafts.ts";
import { Git, temporaryFolder } from "./support/git.ts";

const PASSWORD = "a long password";

function run(data, ...args) {
  expect(barewiki([...args, "--data", data], { input: PASSWORD }).status).toBe(0);
}

async function signIn(page, url, name) {
  await page.goto(`${url}-/sign-in`);
  await page.getByLabel("User name").fill(name);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Sign in").click();
  await expect(page.locator(".who")).toHaveText(name);
}

async function signOut(page) {
  await page.getByLabel("Account", { exact: true }).click();
  await button(page, "Sign out").click();
  await expect(page.locator(".who")).toHaveCount(0);
}

/** Stores a draft as the first release did. */
function storeOldDraft(page, base) {
  const draft = { id: "k3j9", page: "/-/edit/Plan", text: mine(TEXT), message: "Mine", base, origin: "" };
  const json = JSON.stringify({ ...draft, time: 1_700_000_000_000, sent: false });
  return page.evaluate((value) => localStorage.setItem("barewiki-draft:k3j9", value), json);
}

test.describe("whose a draft is @scripts", () => {
  test("accounts and visitors each get their own back, and see no other", async ({ page, wiki }) => {
    const data = temporaryFolder();
    const { url } = await wiki({ "Home.md": TEXT }, { data, anonymous: "write" });
    const edit = `${url}-/edit/Home`;
    await leaveDraft(page, edit, "Begun before there were accounts");
    run(data, "user", "add", "ada", "--admin", "--password-stdin");
    run(data, "user", "add", "bob", "--password-stdin");

    await signIn(page, url, "ada");
    await page.goto(edit);
    await expectText(page, "Begun before there were accounts");
    await signOut(page);
    await page.goBack({ waitUntil: "networkidle" });
    await expectText(page, TEXT);
    await leaveDraft(page, edit, "A visitor's");

    await signIn(page, url, "bob");
    await expectNoDraft(page, edit, TEXT);
    await leaveDraft(page, edit, "Bob's");
    await signOut(page);
    await page.goto(edit);
    await expectText(page, "A visitor's");

    await signIn(page, url, "ada");
    await page.goto(edit);
    await expectText(page, "Begun before there were accounts");
    expect(await storedTexts(page)).toHaveLength(3);
  });

  test("each wiki under a base path keeps its own, even with the same history", async ({ page, wiki }) => {
    const data = temporaryFolder();
    const git = Git.with({ "Home.md": "", "Plan.md": TEXT });
    const other = Git.clone(git.path, "--bare");
    const server = await wiki(git, { data, basePath: "/team/wiki" });
    const url = new URL("/team/wiki/", server.url).href;
    run(data, "wiki", "add", "ops", "--repo", other.path);

    await leaveDraft(page, `${url}~ops/-/edit/Plan`, mine(TEXT));
    await expectNoDraft(page, `${url}-/edit/Plan`, TEXT);
    other.commit({ "Moved.md": { from: "Plan.md" } });
    await page.goto(`${url}~ops/-/edit/Moved`);
    await expectText(page, mine(TEXT));
    await save(page);
    expect([other.read("Moved.md"), git.commitCount]).toEqual([mine(TEXT), 1]);
    await expect.poll(() => storedTexts(page)).toEqual([]);
  });

  test("another repository at the same address is not shown it, but a copy of its own is", async ({
    page,
    wiki,
  }) => {
    const first = await wiki({ "Home.md": TEXT });
    const edit = `${first.url}-/edit/Home`;
    const { port } = new URL(first.url);
    await leaveDraft(page, edit, mine(TEXT));
    await page.goto("about:blank");
    await first.stop();

    const second = await wiki({ "Home.md": "Another wiki" }, { port });
    await expectNoDraft(page, edit, "Another wiki");
    await second.stop();
    await wiki(Git.clone(first.git.path, "--bare"), { port });
    await page.goto(edit);
    await expectText(page, mine(TEXT));
  });

  test("one from the first release opens, beside a damaged one and after a move", async ({ page, wiki }) => {
    const { url, git, web } = await wiki({ "Home.md": "", "Plan.md": TEXT });
    await page.goto(url);
    await storeOldDraft(page, git.head);
    await page.evaluate(() => localStorage.setItem("barewiki-draft:torn", '{"id":'));
    await web.edit("Plan", theirs);
    await web.post("/-/move/Plan", { to: "Moved" });
    await page.goto(`${url}-/edit/Moved`);
    await expectText(page, mine(TEXT));
    await save(page);
    expect([git.read("Moved.md"), git.run("log", "-1", "--format=%s")]).toEqual([theirs(mine(TEXT)), "Mine"]);
  });

  test("where there are accounts, it opens when asked, since it names no owner", async ({ page, wiki }) => {
    const data = temporaryFolder();
    const { url, git } = await wiki({ "Home.md": "", "Plan.md": TEXT }, { data });
    run(data, "user", "add", "ada", "--admin", "--password-stdin");
    await signIn(page, url, "ada");
    await storeOldDraft(page, git.head);
    await expectNoDraft(page, `${url}-/edit/Plan`, TEXT);
    await button(page, "Open the draft").click();
    await save(page);
    expect(git.read("Plan.md")).toBe(mine(TEXT));
  });
});
