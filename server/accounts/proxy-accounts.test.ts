import { expect, test } from "vitest";
import { onEachEngine } from "../../e2e/support/accounts.ts";

onEachEngine((newAccounts) => {
  test("someone whom several requests name for the first time gets one account", async () => {
    const first = await newAccounts();
    const servers = [first, first, await first.connect()];
    const found = await Promise.all(servers.map(({ proxy }) => proxy.findOrAdd("josé", {})));
    expect(found.map(({ name }) => name)).toEqual(["jose-d994", "jose-d994", "jose-d994"]);
    expect(await first.users.list()).toHaveLength(1);
  });

  test("of two first sign-ins with different headers, only one is believed", async () => {
    const first = await newAccounts();
    const second = await first.connect();
    const believed = await Promise.all([
      first.proxy.recordFirstHeaderFamily("x-forwarded"),
      first.proxy.recordFirstHeaderFamily("x-auth-request"),
      second.proxy.recordFirstHeaderFamily("x-auth-request"),
    ]);
    expect(new Set(believed)).toEqual(new Set([await first.proxy.headerFamily()]));
  });

  test("a local account is not given to a namesake if it has a password, or has ever had a token or a link", async () => {
    const { users, secrets, proxy } = await newAccounts();
    await users.add("admin", { admin: true }, "hash");
    for (const name of ["later", "script", "invited", "unused"]) await users.add(name, { admin: true }, null);
    await users.setPassword("later", "hash");
    await secrets.spend(await secrets.issue("token", "script", { label: "", readOnly: false }));
    await secrets.issue("reset", "invited", {});
    for (const name of ["Admin", "admin", "later", "script", "invited", "Unused"]) {
      const user = await proxy.findOrAdd(name, {});
      expect(user.name).toMatch(new RegExp(`^${name}-\\w{4}$`));
      expect(user.admin).toBe(false);
    }
    expect((await proxy.findOrAdd("unused", {})).name).toBe("unused");
  });

  test("linking takes the proxy's name, and its groups, from the account that had it", async () => {
    const { users, proxy, vouched } = await newAccounts();
    await users.add("admin", {}, "hash");
    await proxy.findOrAdd("jo", {});
    await vouched.remember("jo", { groups: ["staff"], role: null });
    expect((await proxy.link("ADMIN", "jo")).name).toBe("jo");
    expect((await proxy.findOrAdd("jo", {})).name).toBe("admin");
    expect(await users.find("jo")).toMatchObject({ proxyName: null, groups: [] });
  });

  test("an account of version 0.1 goes to a name in another case only if nothing speaks against it", async () => {
    const { db, users, secrets, proxy } = await newAccounts();
    await users.add("admin", {}, "hash");
    await users.add("ada", { email: "ada@example.org" }, "hash");
    await users.add("grace", { email: "grace@example.org" }, null);
    await users.add("sam", {}, "hash");
    await secrets.issue("session", "admin", {});
    await db.write((writer) => writer.updateTable("users").set({ awaitsProxy: "upgraded" }).execute());
    expect(await proxy.upgradedWithPassword()).toEqual(["ada", "admin", "sam"]);

    const accountName = async (name, email = "") => (await proxy.findOrAdd(name, { email })).name;
    expect(await accountName("Admin", "eve@example.org")).toMatch(/^Admin-/);
    expect(await accountName("Grace", "eve@example.org")).toMatch(/^Grace-/);
    expect(await accountName("Ada", "Ada@example.org")).toBe("ada");
    expect(await accountName("Sam")).toBe("sam");
    expect(await accountName("sam")).toMatch(/^sam-/);
  });
});
