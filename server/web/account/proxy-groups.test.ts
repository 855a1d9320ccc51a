import { describe, expect, test } from "vitest";
import { dayClock } from "../../../e2e/support/accounts.ts";
import { accountName, behindProxy, proxyHeaders } from "../../../e2e/support/proxy.ts";
import { issueToken, member } from "../../../e2e/support/team.ts";
import { readSettings } from "../../site/settings.ts";

const REFS = "/-/git/main.git/info/refs?service=git-upload-pack";

/** Jo has signed in as an editor and made a token. `clone` asks as git does, with no header from the proxy. */
async function withEditor(name = "jo") {
  const wiki = await behindProxy();
  const jo = wiki.as(name, { groups: "staff, /editors" });
  const token = (await jo.post("/-/account", { do: "token" })).text(".secret");
  await wiki.accounts.grants.set("main", "@/editors", "write");
  const git = wiki.web.as({ authorization: `Basic ${btoa(`${name}:${token}`)}` });
  return { ...wiki, jo, clone: async () => (await git.get(REFS)).status };
}

describe("a proxy's group", () => {
  test("of any shape is read from the header", async () => {
    const { accounts, as } = await behindProxy();
    const groups = ["/editors", "@ops", "CN=<x>", "R&D", "eng@example.org", "Équipe  A"];
    await as("jo", { groups: await groups.join(",") }).get("/");
    expect((await accounts.users.get("jo")).groups).toEqual(groups);
  });

  test("is not taken for one that only looks the same", async () => {
    const { accounts, as } = await behindProxy();
    await accounts.groups.add("kernel");
    await accounts.grants.set("main", "@kernel", "read");
    for (const groups of ["\u212aernel", "ker<nel", "/kernel", "kernel\u00a0"])
      expect((await as("eve", { groups }).get("/")).status, groups).toBe(403);
    expect((await as("jo", { groups: "Kernel" }).get("/")).status).toBe(200);
  });

  test.each(["jo", "bw_jo"])("holds for the tokens of %s until the proxy stops naming it", async (name) => {
    const { as, clone } = await withEditor(name);
    expect(await clone()).toBe(200);
    expect((await as(name, { groups: "staff" }).get("/")).status).toBe(403);
    expect(await clone()).toBe(404);
    await as(name, { groups: "/editors" }).get("/");
    expect(await clone()).toBe(200);
    await as(name).get("/");
    expect(await clone()).toBe(404);
  });

  test("ends 30 days after the person's last visit, and costs no write on most visits", async () => {
    const { jo, clone, accounts } = await withEditor();
    await jo.get("/");
    const { version } = accounts.db;
    await jo.get("/");
    expect(accounts.db.version).toBe(version);

    const goToDay = dayClock();
    goToDay(20);
    await jo.get("/");
    goToDay(49);
    expect(await clone()).toBe(200);
    goToDay(51);
    expect(await clone()).toBe(404);
  });

  test("holds for a request even if it can't be stored", async () => {
    const { as, accounts } = await withEditor();
    accounts.db.engine.sqlite.exec("PRAGMA query_only = ON");
    expect((await as("jo", { groups: "/editors,new" }).get("/")).status).toBe(200);
    expect((await as("jo").get("/")).status).toBe(403);
  });

  test("is shown to admins, who can't take people out of it, and leaves joined groups alone", async () => {
    const wiki = await withEditor();
    const root = await member(wiki, "root", "site-admin");
    const screen = await root.get("/-/admin/groups");
    expect(screen.texts("main .what")).toEqual(["@staff", "joby single sign-on"]);
    const form = { group: "@/editors", user: "jo" };
    expect((await root.post("/-/admin/groups", { do: "leave", ...form })).text()).toContain(
      "where they sign in",
    );
    await root.post("/-/admin/groups", { do: "join", ...form });
    expect([(await wiki.as("jo").get("/")).status, await wiki.clone()]).toEqual([200, 200]);
  });
});

describe("oauth2-proxy", () => {
  const FAMILIES = [
    ["x-forwarded", "x-auth-request"],
    ["x-auth-request", "x-forwarded"],
  ];

  test.each(FAMILIES)("signs people in by %s-*, and from then on %s-* is ignored", async (own, other) => {
    const wiki = await behindProxy({ sso: "oauth2-proxy" });
    const { git, web, accounts } = wiki;
    await accounts.groups.add("R&D");
    await accounts.grants.set("main", "@R&D", "write");
    const said = { user: "1057", "preferred-username": "José", email: "j@example.org", groups: "a,R&D" };
    await web.as(proxyHeaders(said, own)).edit("Home", "new");
    expect(git.run("log", "-1", "--format=%an <%ae>")).toBe("José <j@example.org>");
    expect((await web.get(REFS, { authorization: `Bearer ${await issueToken(wiki, "1057")}` })).status).toBe(
      200,
    );

    const forger = web.as(proxyHeaders(said, other));
    expect(await accountName(forger)).toBe(null);
    const eve = forger.as(proxyHeaders({ user: "eve" }, own));
    expect([await accountName(eve), (await eve.get("/")).status]).toEqual(["eve", 403]);

    const restarted = await behindProxy({ sso: "oauth2-proxy", data: wiki.site.paths.data, repo: git });
    expect(await accountName(restarted.web.as(proxyHeaders(said, other)))).toBe(null);
  });

  test.each(FAMILIES)("with --sso-headers %s is never believed in %s-*", async (own, other) => {
    const { web, accounts } = await behindProxy({ sso: "oauth2-proxy", ssoHeaders: own });
    await accounts.proxy.recordHeaderFamily(other);
    expect(await accountName(web.as(proxyHeaders({ user: "eve" }, other)))).toBe(null);
    expect(await accountName(web.as(proxyHeaders({ user: "jo" }, own)))).toBe("jo");
  });

  test("is not believed from another address, or by a server that expects Authelia", async () => {
    for (const flags of [{ sso: "oauth2-proxy", trustedProxy: "192.0.2.1" }, { sso: "authelia" }]) {
      const { web, accounts } = await behindProxy(flags);
      expect(await accountName(web.as(proxyHeaders({ user: "eve" }, "x-auth-request")))).toBe(null);
      expect(await accounts.proxy.headerFamily()).toBe(null);
    }
    expect(() => readSettings({ ssoHeaders: "x-forwarded" }, {}, "absent")).toThrow(/Add --sso oauth2-proxy/);
  });
});
