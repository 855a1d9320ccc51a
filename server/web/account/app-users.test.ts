import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../../../e2e/support/client.ts";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { openAccounts } from "../../site/data-folder.ts";
import { createApp } from "../http/create-app.ts";

/** An application that signs Ada in with whatever `access` holds, and a token that she has made. */
async function withAda(access) {
  const data = temporaryFolder();
  const user = (req) => (req.headers["x-ada"] ? { id: "42", name: "Ada", ...access } : null);
  const app = await createApp({ data, user });
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  const accounts = await openAccounts({ data });
  onTestFinished(async () => {
    await accounts.db.close();
    await app.close();
    server.close();
  });
  const web = new Client(`http://127.0.0.1:${server.address().port}`);
  const ada = web.as({ "x-ada": "yes" });
  const token = (await ada.post("/-/account", { do: "token" })).text(".secret");
  const script = web.as({ authorization: `Bearer ${token}` });
  return { accounts, statuses: async () => [(await ada.get("/")).status, (await script.get("/")).status] };
}

test("a token has the role and the groups that the application last gave its owner", async () => {
  const access = { role: "read", groups: ["R&D, Paris"] };
  const { accounts, statuses } = await withAda(access);
  expect(await statuses()).toEqual([200, 200]);
  access.role = undefined;
  expect(await statuses()).toEqual([403, 403]);
  await accounts.grants.set("main", "@R&D, Paris", "read");
  expect(await statuses()).toEqual([200, 200]);
  access.groups = [];
  expect(await statuses()).toEqual([403, 403]);
});

test("a disabled account is kept out, whatever role the application gives it", async () => {
  const { accounts, statuses } = await withAda({ role: "admin" });
  await accounts.users.disable("app.42");
  expect(await statuses()).toEqual([403, 401]);
  await accounts.users.enable("app.42");
  expect(await statuses()).toEqual([200, 200]);
});
