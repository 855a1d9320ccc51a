import { describe, expect, test } from "vitest";
import { encodePath } from "../../../e2e/support/client.ts";
import { Git } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { serve } from "../../../e2e/support/serve.ts";

const PROXIED = { "x-forwarded-for": "192.0.2.1" };

/** Follows every link and asset from `start` that stays on the site, and answers each path with its answer. */
async function crawl(web, start) {
  const seen = new Map();
  const pending = [start];
  for (let path = pending.pop(); path; path = pending.pop()) {
    if (seen.has(path)) continue;
    const answer = await web.get(path);
    seen.set(path, answer);
    if (answer.location) pending.push(answer.location);
    if (!answer.headers["content-type"]?.startsWith("text/html")) continue;
    const urls = [...answer.values("[href]", "href"), ...answer.values("[src]", "src")];
    pending.push(...urls.filter((url) => url.startsWith("/")));
  }
  return seen;
}

describe("with no accounts", () => {
  test.each([
    PROXIED,
    { forwarded: "for=192.0.2.1" },
    { "x-real-ip": "192.0.2.1" },
    { host: "wiki.example" },
    { host: "localhost.example" },
  ])("a request with %j is not local, and learns nothing", async (headers) => {
    const { web } = await serve({ "Home.md": "SECRET", ".barewiki.yml": "title: SECRET" });
    await web.get("/");
    for (const path of ["/", "/Missing", "/-/raw/Home.md", "/-/changes"]) {
      const answer = await web.get(path, headers);
      expect([answer.status, answer.body.includes("SECRET")]).toEqual([403, false]);
    }
    expect((await web.get("/-/health", headers)).status).toBe(200);
  });

  test("--anonymous read lets others read only", async () => {
    const { git, web } = await serve({ "Home.md": "text" }, { anonymous: "read" });
    await web.get("/");
    const home = await web.get("/", PROXIED);
    expect([home.text(".prose"), home.link("Edit"), home.link("New page")]).toEqual([
      "text",
      undefined,
      undefined,
    ]);
    expect((await web.post("/-/delete/Home", {}, PROXIED)).status).toBe(403);
    expect(git.commitCount).toBe(1);
  });

  test("--anonymous write lets others write, but not in the local user's name", async () => {
    const { git, web } = await serve({ "Home.md": "text" }, { anonymous: "write" });
    await web.as(PROXIED).edit("Home", "changed");
    expect(git.run("log", "-1", "--format=%an|%cn")).toBe("Anonymous|Anonymous");
  });

  test("only an admin sees another branch", async () => {
    const { git, web } = await serve({ "Home.md": "public" }, { anonymous: "write" });
    const draft = git.commit({ "Home.md": "SECRET" }, { branch: "draft", parents: [git.head] });
    git.run("tag", "on-draft", draft);
    expect((await web.get("/?rev=draft")).text(".prose")).toBe("SECRET");
    const visitor = web.as(PROXIED);
    for (const rev of ["draft", draft, draft.slice(0, 7), "on-draft", "draft~1", "refs/heads/draft"]) {
      for (const path of [
        `/?rev=${rev}`,
        `/-/diff/Home?from=${rev}`,
        `/-/commit/${encodeURIComponent(rev)}`,
        `/-/restore/Home?rev=${rev}`,
      ]) {
        expect((await visitor.get(path)).status, path).toBe(404);
      }
    }
    expect(
      (await visitor.post("/-/edit/Home", { content: "x", base: draft, origin: "new" })).body,
    ).not.toContain("SECRET");
  });
});

test.each([
  [{ "sec-fetch-site": "cross-site" }, 403],
  [{ "sec-fetch-site": "same-site" }, 403],
  [{ origin: "https://other.example" }, 403],
  [{ origin: "null" }, 403],
  [{ "sec-fetch-site": "same-origin" }, 303],
  [{ origin: "http://localhost:1", host: "localhost:1" }, 303],
])("a form sent with %j answers %i", async (headers, status) => {
  const { git, web } = await serve({ "Home.md": "text" });
  expect((await web.post("/-/edit/New", { content: "x" }, headers)).status).toBe(status);
  expect(git.commitCount).toBe(status === 303 ? 2 : 1);
});

test("the theme switch returns only to this site", async () => {
  const { web } = await serve({ "Home.md": "text" });
  for (const back of ["//other.example", "/\\other.example", "https://other.example", "/\t/other.example"]) {
    expect((await web.post("/-/theme", { theme: "dark", back })).location).toBe("/");
  }
  expect((await web.get("/", { cookie: "barewiki-theme=dark" })).values("html", "dataTheme")).toEqual([
    "dark",
  ]);
});

test("under /wiki behind an HTTPS proxy, every link, asset, form, redirect and cookie stays there", async () => {
  const files = {
    "Home.md": "[a](docs/Page) [b](/docs/) ![](/docs/pic.png)",
    "docs/Page.md": "[up](../Home.md)",
    "docs/pic.png": "x",
  };
  const { git, web } = await serve(files, { url: "https://example.com/wiki", anonymous: "write" });
  const proxy = web.as({ ...PROXIED, "x-forwarded-proto": "https", origin: "https://example.com" });
  const saved = await (await proxy.get("/wiki/-/edit/docs/Page")).submit({
    content: "[up](../Home.md) changed",
  });
  expect([saved.location, git.commitCount]).toEqual(["/wiki/docs/Page", 2]);

  const site = await crawl(proxy, "/wiki/");
  expect(site.size).toBeGreaterThan(40);
  for (const [path, answer] of site) {
    expect([path.startsWith("/wiki/"), answer.status < 400], path).toEqual([true, true]);
    for (const action of [...answer.values("form", "action"), ...answer.values("[formaction]", "formAction")])
      expect(action).toMatch(/^\/wiki\//);
  }
  expect((await proxy.get("/wiki")).status).toBe(200);
  expect((await proxy.get("/wiki/docs")).location).toBe("/wiki/docs/");
  expect((await proxy.post("/wiki/-/theme", { theme: "dark" })).headers["set-cookie"][0]).toMatch(
    /Path=\/wiki;.*Secure/,
  );
});

test("a wiki served from a folder shows nothing outside it", async () => {
  const git = Git.with({
    "SECRET.md": `${numberedLines(20)}SECRET\n`,
    "docs/Home.md": "[out](../outside.md)",
    "outside.md": "SECRET",
  });
  git.commit({
    "SECRET.md": null,
    "docs/Moved.md": numberedLines(20),
    "docs/link.md": { mode: "120000", content: "../outside.md" },
  });
  const outside = git.commit({ "outside.md": "SECRET 2" }, { message: "SECRET" });
  const { web } = await serve(git, { subdir: "docs" });
  await web.edit("New", "new");
  expect(git.files()).toEqual(["docs/Home.md", "docs/Moved.md", "docs/New.md", "docs/link.md", "outside.md"]);
  for (const [path, answer] of await crawl(web, "/")) expect(answer.body, path).not.toContain("SECRET");
  for (const path of ["/link", "/%2e%2e/outside", "/-/raw/..%2Foutside.md", `/-/commit/${outside}`]) {
    expect((await web.get(path)).status, path).toBe(404);
  }
});

test("a script as title, path, author, message or text is inert on every screen", async () => {
  const script = `"'><script>alert(1)</script><img src=x onerror=alert(1)>`;
  const name = `<img src=x onerror=alert(1)>"'`;
  const git = Git.with(
    {
      [`${name}/${name}.md`]: `# ${script}\n\n## ${script}\n\n[x](javascript:alert(1))`,
      ".barewiki.yml": `title: ${JSON.stringify(script)}`,
    },
    { message: script },
  );
  const commit = `tree ${git.run("rev-parse", "HEAD:")}\nauthor ${script} <x> 1 +0000\ncommitter x <x> 1 +0000\n\n${script}\n\n${script}\n`;
  git.run(
    "update-ref",
    "HEAD",
    git.bytes(["hash-object", "-t", "commit", "-w", "--literally", "--stdin"], commit).toString().trim(),
  );
  const { web } = await serve(git);
  const editor = await web.get(`/-/edit/${encodePath(`${name}/${name}`)}`);
  await editor.submit({ content: `# ${script} one`, message: script });

  const screens = [
    ...(await crawl(web, "/")).values(),
    await editor.submit({ content: `# ${script} two`, message: script }),
    await web.post("/-/preview/x", { content: script }),
    ...(await Promise.all(
      [
        "/",
        "/?rev=",
        "/-/search?q=",
        "/-/changes?author=",
        "/-/new?name=",
        "/-/edit/x?title=",
        "/-/commit/",
      ].map((path) => web.get(path + encodeURIComponent(script))),
    )),
  ].filter(({ headers }) => headers["content-type"]?.startsWith("text/html"));
  expect(screens.length).toBeGreaterThan(30);
  for (const screen of screens) {
    expect(screen.all("script:not([src^='/-/assets/']), [onerror], [href^=javascript]")).toEqual([]);
    expect(screen.headers["content-security-policy"]).toMatch(/default-src 'none';script-src 'self';/);
  }
});

test("pushed HTML, SVG and scripts can't run on the wiki's origin", async () => {
  const { web } = await serve({
    "a.html": "<script>",
    "a.svg": "<svg/>",
    "a.xhtml": "x",
    "a.js": "x",
    "a.mjs": "x",
    "a.css": "x",
  });
  for (const path of ["/a.html", "/a.svg", "/-/raw/a.xhtml"]) {
    expect((await web.get(path)).headers).toMatchObject({
      "content-security-policy": expect.stringMatching(/^sandbox;/),
      "x-content-type-options": "nosniff",
    });
  }
  for (const path of ["/a.js", "/a.mjs", "/a.css"])
    expect((await web.get(path)).headers["content-type"]).toMatch(/^text\/plain/);
});
