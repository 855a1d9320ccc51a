import { button, editor, expect } from "./browser.ts";

export const TEXT = "First words.\n\nSome more.\n\nLast words.\n";
export const mine = (text) => text.replace("Last words.", "My words.");
export const theirs = (text) => text.replace("First words.", "Their words.");

/** The texts of the drafts in the browser's storage. */
export const storedTexts = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith("barewiki-draft:"))
      .map((key) => JSON.parse(localStorage[key]).text),
  );

export const expectText = (page, text) => expect(page.locator("textarea[name=content]")).toHaveValue(text);

/** Types into an editor, and leaves it without saving. */
export async function leaveDraft(page, editorUrl, text) {
  await page.goto(editorUrl);
  await editor(page).fill(text);
  await page.locator("a.brand").click();
  await expect(page.locator("form.editor")).toHaveCount(0);
  expect(await storedTexts(page)).toContain(text);
}

/** Opens an editor, and checks that it still has the page's own text once the search for drafts is over. */
export async function expectNoDraft(page, editorUrl, text) {
  await page.goto(editorUrl, { waitUntil: "networkidle" });
  await expectText(page, text);
  await expect(button(page, "Discard the draft")).toHaveCount(0);
}

export async function save(page) {
  await button(page, "Save").click();
  await expect(page.locator(".page-info")).toBeVisible();
}
