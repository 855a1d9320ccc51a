import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { issueToken, member } from "../../../e2e/support/team.ts";

test("a private feed challenges a feed reader, and opens to a token or a session", async () => {
  const wiki = await serve({ "Page.md": "text" });
  const signedIn = await member(wiki, "rita", "read");
  const basic = (token) => ({ authorization: `Basic ${btoa(`rita:${token}`)}` });
  for (const url of ["/-/changes.atom", "/-/feed/Page"]) {
    for (const headers of [{}, basic("revoked")]) {
      const { status, headers: answered } = await wiki.web.get(url, headers);
      expect([status, answered["www-authenticate"]], url).toEqual([
        401,
        expect.stringMatching(/^Basic realm=/),
      ]);
    }
    expect((await wiki.web.get(url, basic(await issueToken(wiki, "rita")))).body).toContain("<entry>");
    expect((await signedIn.get(url)).body).toContain("<entry>");
  }
  expect((await wiki.web.get("/~unknown/-/changes.atom")).status).toBe(401);
});

test("feeds have absolute links, can be filtered, and keep any text as text", async () => {
  const { git, web } = await serve(
    { "docs/Page.md": "1", "Other.md": "" },
    { url: "https://example.com/wiki" },
  );
  git.commit({ "docs/Page.md": "2" }, { message: "<script>&\x07", author: "Ada <ada@example.com>" });
  const feed = await web.get("/wiki/-/changes.atom?author=ada&folder=docs");
  expect(feed.headers["content-type"]).toContain("application/atom+xml");
  expect(feed.body.match(/<entry>/g)).toHaveLength(1);
  expect(feed.body).toContain("<title>&lt;script&gt;&amp;\ufffd</title>");
  expect(feed.body).toContain(`href="https://example.com/wiki/-/commit/${git.head}"`);
  expect((await web.get("/wiki/-/feed/docs/Page")).body.match(/<entry>/g)).toHaveLength(2);
});
