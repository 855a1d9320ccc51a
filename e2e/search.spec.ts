import { expect, expectSoundScreen, test } from "./support/browser.ts";

const PAGES = { "Home.md": "home", "Team/Onboarding.md": "Welcome aboard, and bring a laptop." };

test("the quick switcher opens by key, forgives a typo and goes to the page @scripts", async ({
  page,
  wiki,
}) => {
  const { url } = await wiki(PAGES);
  for (const key of ["/", "Control+k"]) {
    await page.goto(url);
    await page.keyboard.press(key);
    await page.keyboard.type("onbaording");
    await expect(page.getByRole("option").first()).toContainText("Onboarding");
    await expectSoundScreen(page);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(`${url}Team/Onboarding`);
  }
});

test("searching from the header", async ({ page, wiki }) => {
  await page.goto((await wiki(PAGES)).url);
  await page.getByLabel("Search", { exact: true }).fill("laptop");
  await page.keyboard.press("Enter");
  await expect(page.locator(".hits mark")).toHaveText("laptop");
});
