import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

test("each kind of range is answered with its bytes, the whole file, or 416", async () => {
  const { web } = await serve({ "ten.txt": "0123456789", "empty.txt": "" });
  for (const [range, status, contentRange, body] of [
    ["bytes=-500", 206, "bytes 0-9/10", "0123456789"],
    ["bytes=-10", 206, "bytes 0-9/10", "0123456789"],
    ["bytes=-3", 206, "bytes 7-9/10", "789"],
    ["bytes=8-500", 206, "bytes 8-9/10", "89"],
    ["bytes=4-5, 2-3, 50-", 206, "bytes 2-5/10", "2345"],
    ["bytes=0-1,-500", 206, "bytes 0-9/10", "0123456789"],
    ["bytes=0-1,5-6", 200, undefined, "0123456789"],
    ["bytes=a-b", 200, undefined, "0123456789"],
    ["items=50-60", 200, undefined, "0123456789"],
    ["bytes=10-", 416, "bytes */10", ""],
    ["bytes=-0", 416, "bytes */10", ""],
  ]) {
    const answer = await web.get("/ten.txt", { range });
    expect([answer.status, answer.headers["content-range"], answer.body], range).toEqual([
      status,
      contentRange,
      body,
    ]);
  }
  expect((await web.get("/-/raw/empty.txt", { range: "bytes=-500" })).status).toBe(200);
});
