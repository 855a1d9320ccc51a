import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { member, tokenOf } from "../../../e2e/support/team.ts";

test("a private feed challenges a feed reader, and opens to a token or a session", async () => {
  const wiki = await serve({ "Page.md": "text" });
  const signedIn = member(wiki, "rita", "read");
  const basic = (token) => ({ authorization: `Basic ${btoa(`rita:${token}`)}` });
  for (const url of ["/-/changes.atom", "/-/feed/Page"]) {
    for (const headers of [{}, basic("revoked")]) {
      const { status, headers: answered } = await wiki.web.get(url, headers);
      expect([status, answered["www-authenticate"]], url).toEqual([
        401,
        expect.stringMatching(/^Basic realm=/),
      ]);
    }
    expect((await wiki.web.get(url, basic(tokenOf(wiki, "rita")))).body).toContain("<entry>");
    expect((await signedIn.get(url)).body).toContain("<entry>");
  }
  expect((await wiki.web.get("/~unknown/-/changes.atom")).status).toBe(401);
});
