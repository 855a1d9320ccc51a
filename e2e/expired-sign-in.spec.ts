import { test as base, button, editor, expect, link } from "./support/browser.ts";
import { signInProxy } from "./support/sign-in-proxy.ts";

const test = base.extend({
  proxied: async ({ wiki, context }, use) => {
    const flags = { sso: "authelia", trustedProxy: "127.0.0.1", anonymous: "write" };
    const { url, git } = await wiki({ "Home.md": "- [ ] milk\n" }, flags);
    const proxy = await signInProxy(url);
    await use({ ...proxy, git });
    await Promise.all(context.pages().map((page) => page.close()));
    proxy.stop();
  },
});
test.use({ expectedError: /form-action/ });

async function signInInNewTab(page) {
  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: /sign in again in a new tab/i }).click();
  const tab = await opened;
  await button(tab, "Continue").click();
  await expect(link(tab, "Edit")).toBeVisible();
  await tab.close();
}

for (const [how, refusal, tag = "@scripts"] of [
  ["a redirect to another origin", {}, ""],
  ["a redirect that only the save itself meets", { onSave: true }],
  ["the proxy's own screen", { status: 401 }],
  ["the proxy's own screen, called a success", { status: 200 }],
]) {
  test(`a save answered by ${how} is explained, and goes through after signing in ${tag}`, async ({
    page,
    proxied,
    javaScriptEnabled,
  }) => {
    await page.goto(`${proxied.url}-/edit/Home`);
    await editor(page).fill("precious");
    proxied.expire(refusal);
    const blocked =
      javaScriptEnabled || page.waitForEvent("console", (log) => /form-action/.test(log.text()));
    await button(page, "Save").click({ noWaitAfter: true });
    await blocked;
    const told = javaScriptEnabled ? page.getByRole("alert") : page.locator(".save-bar .hint");
    await expect(told).toBeInViewport();
    expect(await told.innerText()).toContain("your sign-in has expired");

    await signInInNewTab(page);
    expect(proxied.git.commitCount).toBe(1);
    await button(page, "Save").click();
    await expect(page).toHaveURL(`${proxied.url}Home`);
    expect(proxied.git.read("Home.md")).toBe("precious");
  });
}

test("without scripts, a save that met the proxy's own screen is sent again by a reload", async ({
  page,
  context,
  proxied,
  javaScriptEnabled,
}) => {
  test.skip(javaScriptEnabled, "With scripts, the editor stays on the screen.");
  await page.goto(`${proxied.url}-/edit/Home`);
  await editor(page).fill("precious");
  proxied.expire({ status: 401 });
  await button(page, "Save").click();
  await expect(button(page, "Continue")).toBeVisible();

  const tab = await context.newPage();
  await tab.goto(proxied.url);
  await button(tab, "Continue").click();
  await expect(link(tab, "Edit")).toBeVisible();
  await page.reload();
  expect(proxied.git.read("Home.md")).toBe("precious");
});

test.describe("with scripts @scripts", () => {
  test("the preview and an upload say so, and a reload through the sign-in keeps the text", async ({
    page,
    proxied,
  }) => {
    await page.goto(`${proxied.url}-/edit/Home`);
    await expect(page.locator(".preview")).toContainText("milk");
    proxied.expire();
    await editor(page).fill("precious");
    await expect(page.locator(".preview")).toContainText("Your sign-in has expired");

    const chooser = page.waitForEvent("filechooser");
    await button(page, "Attach a file").click();
    await (await chooser).setFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
    await expect(page.getByRole("alert")).toContainText("a.txt was not uploaded. Your sign-in has expired");

    await page.reload();
    await button(page, "Continue").click();
    await link(page, "Edit").click();
    await expect(editor(page)).toHaveText("precious");
  });

  test("the button that was pressed still counts after the check", async ({ page, proxied }) => {
    await page.goto(`${proxied.url}-/edit/Home`);
    await editor(page).fill("an idea");
    await button(page, "Suggest").click();
    await expect(page).toHaveURL(/suggestions/);
    expect(proxied.git.commitCount).toBe(1);
  });

  for (const status of [302, 200]) {
    test(`a tick answered by ${status} is taken back, with the reason`, async ({ page, proxied }) => {
      await page.goto(proxied.url);
      proxied.expire({ status });
      await page.getByLabel("milk").click();
      await expect(page.getByRole("alert")).toContainText("Your sign-in has expired");
      await expect(page.getByLabel("milk")).not.toBeChecked();
    });
  }

  test("any other form says so too", async ({ page, proxied }) => {
    await page.goto(`${proxied.url}-/delete/Home`);
    proxied.expire();
    await button(page, "Delete").click({ noWaitAfter: true });
    await expect(page.getByRole("alert")).toContainText("your sign-in has expired");
  });
});
