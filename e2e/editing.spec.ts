import { button, editor, expect, link, test } from "./support/browser.ts";

const RECIPE = "# Pancakes\n\nWhisk two eggs with the milk.\n\nFry in butter.\n\nServe warm.\n";

test("creating a page, with a preview first", async ({ page, wiki }) => {
  const { url, git } = await wiki({ "Home.md": "# Home" });
  await page.goto(url);
  await link(page, "New page").click();
  await page.getByLabel("Name").fill("Kitchen/Pancakes");
  await page.keyboard.press("Enter");
  await editor(page).fill(RECIPE);
  await button(page, "Preview").click();
  await expect(page.locator(".preview h1")).toHaveText("Pancakes");
  expect(git.commitCount).toBe(1);

  await page.getByLabel("Summary").fill("Sunday breakfast");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`${url}Kitchen/Pancakes`);
  expect(git.read("Kitchen/Pancakes.md")).toBe(RECIPE);
  expect(git.run("log", "-1", "--format=%an: %s")).toBe("Test Editor: Sunday breakfast");
});

test("editing keeps an empty first line and the file's line ends", async ({ page, wiki }) => {
  const { url, git } = await wiki({ "Home.md": "\r\none\r\ntwo" });
  await page.goto(url);
  await link(page, "Edit").click();
  await editor(page).press("Control+End");
  await page.keyboard.type(" three");
  await button(page, "Save").click();
  await expect(page.locator(".prose")).toHaveText("one two three");
  expect(git.read("Home.md")).toBe("\r\none\r\ntwo three");
});

test("an edit that crosses another is merged, and the editor is told", async ({ page, wiki }) => {
  const { url, web } = await wiki({ "Home.md": RECIPE });
  await page.goto(`${url}-/edit/Home`);
  await web.edit("Home", RECIPE.replace("milk", "cream"));
  await editor(page).fill(RECIPE.replace("two", "three"));
  await button(page, "Save").click();
  await expect(page.locator(".prose")).toContainText("Whisk three eggs with the cream.");
  await link(page, "See what was merged in").click();
  await expect(page.locator("ins")).toHaveText("cream");
});

test("a conflict is settled by choosing a version", async ({ page, wiki }) => {
  const { url, git, web } = await wiki({ "Home.md": RECIPE });
  await page.goto(`${url}-/edit/Home`);
  await web.edit("Home", RECIPE.replace("butter", "oil"));
  await editor(page).fill(RECIPE.replace("butter", "ghee").replace("warm", "hot"));
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("someone else changed the same part");
  await expect(page.locator(".version samp")).toHaveText(["Fry in ghee.", "Fry in oil."]);
  await page.getByLabel("Keep their version").check();
  await button(page, "Save").click();
  await expect(page.locator(".prose")).toBeVisible();
  expect(git.read("Home.md")).toBe(RECIPE.replace("butter", "oil").replace("warm", "hot"));
});

test("moving, deleting and bringing back", async ({ page, wiki }) => {
  const { url, git } = await wiki({ "Pancakes.md": RECIPE });
  await page.goto(`${url}Pancakes`);
  await page.getByLabel("More").click();
  await link(page, "Move or rename").click();
  await page.getByLabel("New name").fill("Old/Crêpes");
  await button(page, "Move").click();
  await page.getByLabel("More").click();
  await link(page, "Delete").click();
  await button(page, "Delete").click();
  await link(page, "Restore this page").click();
  await button(page, "Restore").click();
  await expect(page.locator(".prose")).toContainText("Serve warm.");
  expect([git.files(), git.commitCount]).toEqual([["Old/Crêpes.md"], 4]);
});

test("going back after a save and correcting it saves the correction", async ({ page, wiki }) => {
  const { url, git } = await wiki({ "Home.md": RECIPE });
  await page.goto(`${url}-/edit/Home`);
  await editor(page).fill(RECIPE.replace("warm", "warm OOPS"));
  await button(page, "Save").click();
  await expect(page).toHaveURL(`${url}Home`);
  await page.goBack();
  await editor(page).fill(RECIPE);
  await button(page, "Save").click();
  await expect(page).toHaveURL(`${url}Home`);
  expect([git.read("Home.md"), git.commitCount]).toEqual([RECIPE, 3]);
});
