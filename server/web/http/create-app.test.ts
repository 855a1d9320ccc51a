import { once } from "node:events";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../../../e2e/support/client.ts";
import { barewiki } from "../../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../../e2e/support/git.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { createApp } from "../../index.ts";
import { openAccounts } from "../../site/data-folder.ts";

async function mounted(options = {}) {
  const git = Git.with({ "Home.md": "[[Next]]", "Next.md": "next" });
  const user = async ({ headers }) => headers["x-user"] && JSON.parse(headers["x-user"]);
  const wiki = await createApp({ repo: git.path, user, ...options });
  const host = express().use(express.json(), (_req, res, next) => {
    res.locals.wiki = "the host's own";
    next();
  });
  const server = host.use("/team", express.Router().use("/wiki", wiki)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => wiki.close().then(() => void server.close()));
  const web = new Client(`http://127.0.0.1:${server.address().port}`);
  return { git, wiki, web, as: (who) => web.as({ "x-user": JSON.stringify(who) }) };
}

test.each([{}, { url: "https://example.com/team/wiki" }])(
  "mounted with %j, every link stays under the mount and saves bear the host's user",
  async (options) => {
    const { git, as } = await mounted(options);
    const ada = as({ name: "Ada Lovelace", email: "ada@example.com", role: "write" });
    const home = await ada.get("/team/wiki");
    const links = [
      ...home.values("[href]", "href"),
      ...home.values("[src]", "src"),
      ...home.values("form", "action"),
    ];
    expect([home.link("Next", ".prose"), links.filter((href) => !/^(#|\/team\/wiki\/)/.test(href))]).toEqual([
      "/team/wiki/Next",
      [],
    ]);
    expect((await (await ada.get(home.link("Edit"))).submit({ content: "new" })).location).toBe(
      "/team/wiki/Home",
    );
    expect(git.run("log", "-1", "--format=%an %ae")).toBe("Ada Lovelace ada@example.com");
    const put = await ada.send(
      "PUT",
      "/team/wiki/-/api/v1/files/B.md",
      { "content-type": "application/json" },
      '{"content":"b"}',
    );
    expect(put.json.commit).toBe(git.head);
  },
);

test("only the host says who is who: loopback is nobody, and a refused save keeps its text", async () => {
  const { web, as, git } = await mounted();
  const refused = await web.post("/team/wiki/-/edit/New", { content: "my words" });
  expect([(await web.get("/team/wiki/")).status, refused.status, refused.text("textarea")]).toEqual([
    401,
    401,
    "my words",
  ]);
  const statuses = async (who) => [
    (await as(who).get("/team/wiki/")).status,
    (await as(who).get("/team/wiki/-/edit/Home")).status,
  ];
  expect([
    await statuses({ name: "Bo", role: "read" }),
    await statuses({ name: "Bo" }),
    git.commitCount,
  ]).toEqual([[200, 403], [403, 403], 1]);
});

test("it refuses bad options, and answers 503 once closed", async () => {
  for (const options of [{}, { data: "x", anonymus: "read" }, { data: "x", anonymous: "all" }])
    await expect(createApp(options)).rejects.toMatchObject({ code: "BAD_USAGE" });
  const { wiki, web } = await mounted({ anonymous: "read" });
  expect((await web.get("/team/wiki/")).status).toBe(200);
  await wiki.close();
  expect((await web.get("/team/wiki/")).status).toBe(503);
});

test("the host's Ada is not the wiki's own admin of that name", async () => {
  const data = temporaryFolder();
  expect(
    barewiki(["user", "add", "ada", "--admin", "--password-stdin", "--data", data], {
      input: "a long password",
    }).status,
  ).toBe(0);
  expect((await (await mounted({ data })).as({ name: "Ada" }).get("/team/wiki/-/admin")).status).toBe(403);
});

test("neither a password nor a sign-in of the wiki's own gets anyone past the host", async () => {
  const data = temporaryFolder();
  const accounts = await openAccounts({ data });
  await accounts.users.add("ada", { admin: true }, await hashPassword("a long password"));
  const cookie = `barewiki-session=${await accounts.secrets.issue("session", "ada", {})}`;
  await accounts.db.close();
  const { web } = await mounted({ data });
  const signIn = await web.post("/team/wiki/-/sign-in", { username: "ada", password: "a long password" });
  expect([signIn.status, signIn.headers["set-cookie"]]).toEqual([404, undefined]);
  expect((await web.get("/team/wiki/", { cookie })).status).toBe(401);
});
