import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

const JSON_PLEASE = { accept: "application/json" };

describe("uploads", () => {
  test("come back as the same bytes", async () => {
    const { git, web } = await serve({ "Home.md": "" });
    const png = Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), randomBytes(700_000)]);
    const folder = await (await web.upload("docs", { "Größe 1.png": png, "b.txt": "b" })).follow();
    expect((await web.get(folder.link("Größe 1.png"))).bytes.equals(png)).toBe(true);
    expect(git.run("log", "-1", "--format=%an: %s")).toBe("Test Editor: Upload 2 files");
    git.fsck();
  });

  test("never replace a file, and say so", async () => {
    const { git, web } = await serve({ "A.png": "old" });
    expect((await (await web.upload("", { "a.png": "new" })).follow()).text(".notice")).toMatch(
      /given a number: a-2\.png/,
    );
    expect((await web.upload("", { "a.png": "old" }, JSON_PLEASE)).json).toEqual({
      files: [{ path: "A.png", renamed: false }],
    });
    expect([git.read("A.png"), git.read("a-2.png")]).toEqual(["old", "new"]);
  });

  test("get a name that every system can store, in the folder asked for", async () => {
    const { git, web } = await serve({ "Home.md": "" });
    await web.upload("", { "../../up.txt": "1", ".env": "2", "a: b?.txt": "3" });
    expect(git.files()).toEqual(["Home.md", "a - b.txt", "env", "up.txt"]);
    expect((await web.upload(".github", { "a.txt": "" })).status).toBe(400);
  });

  test.each([1001, 3_000_000])(
    "of %i bytes are refused by a limit of 1,000, which is named",
    async (size) => {
      const { git, web } = await serve({ "Home.md": "" }, { maxUploadSize: "1000" });
      const refused = await web.upload("", { "a.bin": Buffer.alloc(size) }, JSON_PLEASE);
      expect([refused.status, refused.json.error.message, git.commitCount]).toEqual([
        413,
        expect.stringContaining("1000 bytes"),
        1,
      ]);
    },
  );

  test("that are malformed or empty are refused", async () => {
    const { web } = await serve({ "Home.md": "" });
    const cut = '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nhalf';
    expect(
      (await web.send("POST", "/-/upload", { "content-type": "multipart/form-data; boundary=x" }, cut))
        .status,
    ).toBe(400);
    expect((await web.post("/-/upload", { file: "x" })).status).toBe(400);
    expect((await web.upload("", {})).status).toBe(400);
  });
});

test("ticking a task is one commit, merged with what changed since the page was loaded", async () => {
  const { git, web } = await serve({ "Todo.md": "- [ ] milk\r\n- [ ] eggs\r\n" });
  const [version] = (await web.get("/Todo")).values("article", "dataVersion");
  await web.edit("Todo", (text) => `- [ ] bread\n${text}`);
  expect((await web.post("/-/tick/Todo", { version, line: 2, done: true })).json.merged).toBe(true);
  expect(git.read("Todo.md")).toBe("- [ ] bread\r\n- [ ] milk\r\n- [x] eggs\r\n");
  expect(git.run("log", "-1", "--format=%s")).toBe("Tick “eggs”");
  expect((await web.post("/-/tick/Todo", { version, line: 9, done: true })).status).toBe(400);
  expect((await web.post("/-/tick/Todo", { version: "0", line: 1, done: true })).status).toBe(409);
});

test("a new page starts from the nearest template", async () => {
  const { web } = await serve({ "_Template.md": "top", "notes/_Template.md": "# {{page_name}}\n" });
  expect((await web.get("/-/edit/notes/2026/$%26")).fields.content).toBe("# $&\n");
  expect((await web.get("/-/edit/New")).fields.content).toBe("top");
});

test("completion offers the shortest name that reaches each page", async () => {
  const { web } = await serve({
    "a/Setup.md": "",
    "b/Setup.md": "",
    "Quick set.md": "",
    ".hidden/Setup.md": "",
    "Other.md": "",
  });
  expect((await web.get("/-/complete?q=set&from=a/Here.md")).json.items.map(({ name }) => name)).toEqual([
    "Setup",
    "b/Setup",
    "Quick set",
  ]);
});

describe("files as people save them", () => {
  const TEXT = "---\ntitle: Café\n---\n## Größe\n\n“Déjà” vu, for 5 €.\n";

  test.each([
    ["UTF-8", "\ufeff", "\n", false],
    ["UTF-8", "", "\r", false],
    ["UTF-16LE", "\ufeff", "\r\n", false],
    ["UTF-16BE", "", "\n", true],
    ["Windows-1252", "", "\r\n", true],
  ])(
    "%s %j %j reads as the clean file, and stays as it is when saved",
    async (encoding, mark, end, guessed) => {
      const encode = (text) => iconv.encode(mark + text.replaceAll("\n", end), encoding);
      const { git, web } = await serve({ "Clean.md": TEXT, "Odd.MD": encode(TEXT) });
      const [clean, odd] = [await web.get("/Clean"), await web.get("/Odd")];
      expect(odd.texts("h1, .prose")).toEqual(clean.texts("h1, .prose"));
      expect(odd.texts(".notice")).toEqual(guessed ? [expect.stringContaining(encoding)] : []);
      await web.edit("Odd", (text) => text.replace("vu", "lu"));
      expect(git.bytes(["show", "HEAD:Odd.MD"])).toEqual(encode(TEXT.replace("vu", "lu")));
    },
  );

  test("a file that can't hold the new text is converted, and says so", async () => {
    const { git, web } = await serve({ "Page.md": iconv.encode(TEXT, "Windows-1252") });
    const page = await (await web.edit("Page", (text) => `${text}你好\n`)).follow();
    expect([git.read("Page.md"), page.text(".notice")]).toEqual([
      `${TEXT}你好\n`,
      expect.stringContaining("from Windows-1252 to UTF-8"),
    ]);
  });
});

test("the rendered comparison shows the page with its changes marked", async () => {
  const { web } = await serve({ "Page.md": "# Title\n\nA **bold** plan. [[Page]]" });
  await web.edit("Page", (text) => text.replace("bold", "timid"));
  const rendered = await web.get((await web.get("/-/diff/Page")).link("Rendered"));
  expect(rendered.texts(".prose :is(del, ins)")).toEqual(["bold", "timid"]);
});

test("a page that takes too long is shown as source, and other pages are answered meanwhile", async () => {
  const { web } = await serve({
    "Slow.md": "*a _".repeat(500_000),
    "Quick.md": `quick\n\n${"word ".repeat(2000)}`,
  });
  const order = [];
  await Promise.all(
    ["Slow", "Quick"].map(async (name) =>
      order.push((await web.get(`/${name}`)).body.includes('class="source"')),
    ),
  );
  expect(order).toEqual([false, true]);
});

test("a page without math or diagrams loads under 40 KB of compressed styles and scripts", async () => {
  const { web } = await serve({ "Home.md": "```js\nlet a\n```" });
  const page = await web.get("/");
  const urls = new Set([...page.values("[rel=stylesheet]", "href"), ...page.values("script", "src")]);
  let bytes = 0;
  for (const url of urls) {
    const asset = await web.get(url);
    bytes += gzipSync(asset.bytes).length;
    for (const [, name] of asset.body.matchAll(/(?:from|import)"\.\/([^"]+)"/g))
      urls.add(`/-/assets/${name}`);
  }
  expect([urls.size > 1, bytes < 40_000]).toEqual([true, true]);
  expect(page.headers["content-security-policy"]).not.toContain("unsafe");
});
