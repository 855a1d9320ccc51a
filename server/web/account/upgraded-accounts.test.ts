import { expect, test } from "vitest";
import { writeOldSiteDatabase } from "../../../e2e/support/accounts.ts";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { accountName, behindProxy, proxyHeaders } from "../../../e2e/support/proxy.ts";
import { serve } from "../../../e2e/support/serve.ts";

const OLD_USERS = [
  ["admin", "", "hash"],
  ["ada", "ada@example.org", "hash"],
  ["grace", "grace@example.org", null],
];

/** A data folder whose accounts are as version 0.1 stored them. */
async function oldData() {
  const data = temporaryFolder();
  await writeOldSiteDatabase(data, (sqlite) => {
    for (const [name, email, password] of OLD_USERS) {
      sqlite.run("INSERT INTO users VALUES (?, ?, ?, ?, 1, ?)", name, name, email, password, `id-${name}`);
    }
    sqlite.run("INSERT INTO secrets VALUES ('hash', 'session', 'admin', '{}', 0, 9e15)");
  });
  return data;
}

test("people whom a proxy signed in keep their accounts, with or without a password", async () => {
  const { as, accounts } = await behindProxy({ data: await oldData() });
  for (const name of ["ada", "grace"]) {
    expect(await accountName(as(name, { email: "new@example.org" }))).toBe(name);
    expect(await accounts.users.get(name)).toMatchObject({ id: `id-${name}`, admin: true, proxyName: name });
  }
});

test("an admin sees which accounts are still open to the proxy, and can close them", async () => {
  const { as } = await behindProxy({ data: await oldData() });
  expect((await as("ada").get("/-/admin")).text()).toContain(
    "Will be linked when the proxy signs in “admin”",
  );
  await as("ada").post("/-/admin", { do: "unlink", user: "admin" });
  expect(await accountName(as("admin"))).toMatch(/^admin-/);
});

test("a server that had no proxy does not give accounts with passwords to one that is set up later", async () => {
  const data = await oldData();
  const { git } = await serve({ "Home.md": "" }, { data });
  const { as } = await behindProxy({ data, repo: git });
  expect(await accountName(as("admin"))).toMatch(/^admin-/);
  expect(await accountName(as("grace"))).toBe("grace");
});

test("X-Auth-Request headers, which its proxy may let visitors send, are not believed even before a sign-in", async () => {
  const { web } = await behindProxy({ data: await oldData(), sso: "oauth2-proxy" });
  expect(await accountName(web.as(proxyHeaders({ user: "grace" }, "x-auth-request")))).toBe(null);
  expect(await accountName(web.as(proxyHeaders({ user: "grace" }, "x-forwarded")))).toBe("grace");
});
