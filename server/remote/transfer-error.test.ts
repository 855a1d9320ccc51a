import { expect, test } from "vitest";
import { gitFailed } from "./git-program.ts";
import { TransferError } from "./transfer-error.ts";

const TOKEN = "t0ken-of-twenty-marks";

test.each([
  [
    " ! [remote rejected] a -> main (protected branch)",
    "The host refused the push. It says: “protected branch”",
    true,
  ],
  ["ERROR: This key is read only.\nfatal: Could not read", "It says: “ERROR: This key is read only.”", true],
  [`remote: ${TOKEN} has expired\nfatal: Authentication failed`, "It says: “*** has expired”", true],
  [
    "remote: Resolving deltas: 100% (2/2)\nfatal: the remote end hung up",
    "Check the URL and the network.",
    false,
  ],
  ["remote: cannot lock ref\n ! [remote rejected] a -> main (failed)", "It says: “cannot lock ref”", false],
])("%j is explained", (output, ending, isRefusal) => {
  const cause = gitFailed("git push failed", output);
  const error = new TransferError(cause, `https://${TOKEN}@example.org/wiki.git`);
  expect([error.summary.slice(-ending.length), error.isRefusal]).toEqual([ending, isRefusal]);
});
