import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { startServer } from "../support/command.ts";
import { Git } from "../support/git.ts";
import { seeded } from "../support/random.ts";
import { SEED, SOAK } from "./effort.ts";

const KILLS = SOAK ? 200 : 4;
const EDITORS = 20;
const PAGES = 4;

test(`killed ${KILLS} times under ${EDITORS} editors, it restarts unaided and keeps every acknowledged save`, {
  timeout: KILLS * 30_000,
}, async () => {
  // Five editors share each page, a line each, so most saves are merges.
  const lines = Array.from({ length: EDITORS }, (_, n) => `editor${n}:\n`).join("");
  const git = Git.with(Object.fromEntries(Array.from({ length: PAGES }, (_, n) => [`d/Page${n}.md`, lines])));
  const random = seeded(SEED);
  const acknowledged = [];
  let saves = 0;

  for (let kill = 0; kill < KILLS; kill++) {
    const { web, stop } = await startServer([git.path]);
    const refusals = [];
    const save = async (n) => {
      const word = `save${saves++}`;
      const { status } = await web.edit(
        `d/Page${n % PAGES}`,
        (text) => text.replace(`editor${n}:`, `$& ${word}`),
        { message: word },
      );
      if (status === 303) acknowledged.push(word);
      else refusals.push(status);
    };
    try {
      await save(0);
      const editors = Array.from({ length: EDITORS }, async (_, n) => {
        while (refusals.length === 0) await save(n);
      });
      const ends = Promise.allSettled(editors);
      // Counted in saves, because a server that has only just started would be killed before it wrote anything.
      const goal = acknowledged.length + 1 + random.below(30);
      while (acknowledged.length < goal && refusals.length === 0) await Promise.race([sleep(1), ...editors]);
      await sleep(random.below(30));
      await stop("SIGKILL");
      for (const { reason } of await ends)
        expect(reason?.code, `${reason} ${refusals}`).toMatch(/^(ECONNRESET|ECONNREFUSED|EPIPE)$/);
    } finally {
      await stop("SIGKILL");
    }
    if (kill % 20 === 0) git.fsck();
  }

  git.fsck();
  const inHistory = new Set(git.lines("log", "--format=%s"));
  const onPages = new Set(git.files().flatMap((path) => git.read(path).split(/\s/)));
  expect(acknowledged.filter((word) => !inHistory.has(word) || !onPages.has(word))).toEqual([]);
  expect(acknowledged.length).toBeGreaterThanOrEqual(2 * KILLS);
  if (SOAK) console.log(`${acknowledged.length} acknowledged saves, of ${saves} begun.`);
});
