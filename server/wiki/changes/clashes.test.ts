import { describe, expect, test } from "vitest";
import { numberedLines } from "../../../e2e/support/random.ts";
import { openSharedWiki } from "../../../e2e/support/wiki.ts";
import { findClashingPassages, settleDispute } from "./clashes.ts";

describe("two edits of the same word", async () => {
  const TEXT = numberedLines(20);
  const MINE = TEXT.replace("line 5\n", "line mine\n").replace("line 18", "also mine");
  const THEIRS = TEXT.replace("line 5\n", "line theirs\n").replace("line 12", "also theirs");
  const result = (fifth) => THEIRS.replace("line theirs\n", fifth).replace("line 18", "also mine");

  const { wiki } = await openSharedWiki({ "Origin.md": TEXT, "Theirs.md": THEIRS });
  const dispute = { text: MINE, origin: wiki.tip().file("Origin.md"), theirs: wiki.tip().file("Theirs.md") };
  const [passage] = await findClashingPassages(wiki, dispute);
  const settle = (choice, text) =>
    settleDispute(
      wiki,
      { ...dispute, text },
      { choices: new Map([[5, choice]]), shown: new Map([[5, passage.fingerprint]]) },
    );
  const RETYPED = MINE.replace("line mine", "line of us both");

  test.each([
    ["ours", "line mine\n", MINE],
    ["theirs", "line theirs\n", MINE],
    ["both", "line theirs\nline mine\n", MINE],
    ["ours", "line of us both\n", RETYPED],
  ])("are settled by %j as %j, keeping every other change", async (choice, fifth, text) => {
    expect(await settle(choice, text)).toBe(result(fifth));
  });

  test("are not settled by their version if that would drop words typed since the passage was shown", async () => {
    expect(await settle("theirs", RETYPED)).toBeNull();
  });
});
