import { expect, test } from "vitest";
import { tickTask } from "./tasks.ts";

const source =
  "---\na: b\n---\n```\n- [ ] code\n## code\n```\n\n> 1. [ ] quoted\n>    - [x] nested\n\n[r]: a\n[r]: - [ ]\n\n## Real\n\n- [ ] loose\n\n- [ ] last\n";

test("one task is ticked, and nothing that only looks like one", () => {
  const tick = (line, done) => tickTask({ source, path: "a.md", line, done });
  const text = source.replace("[ ] last", "[x] last");
  expect(tick(19, true)).toEqual({ text, opposite: source, task: "last" });
  expect(tick(10, false).text).toBe(source.replace("[x]", "[ ]"));
  expect(tick(5, true)).toBeNull();
});

test("a capital X stays as it is written", () => {
  const tick = (done) => tickTask({ source: "- [X] a", path: "a.md", line: 1, done });
  expect(tick(true)).toMatchObject({ text: "- [X] a", opposite: "- [ ] a" });
  expect(tick(false)).toMatchObject({ text: "- [ ] a", opposite: "- [X] a" });
});
