import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { Team } from "../simulation/team.ts";
import { SEED, SOAK } from "./effort.ts";

const RUNS = Number(process.env.BAREWIKI_RUNS ?? (SOAK ? 40 : 3));
const STEPS = SOAK ? 200 : 80;
const seeds = Array.from({ length: RUNS }, (_, run) => SEED + run);

test.each(seeds)(
  "two nodes, a host and a clone keep every word on its page and item: seed %i",
  { timeout: 900_000 },
  async (seed) => {
    const team = new Team(seed);
    onTestFailed(() => console.error(team.story.join("\n")));
    onTestFinished(() => team.stop());
    await team.start();
    for (let step = 0; step < STEPS; step++) await team.step();

    const { faults, words, held } = team.ledger.audit(await team.finish());
    if (SOAK)
      console.log(
        `Seed ${seed}: ${words} words, of which ${words - held} were left to a person to keep or drop.`,
      );
    expect(faults).toEqual([]);
    // A wiki that asked about everything would have no faults either.
    expect(held).toBeGreaterThan(words / 4);
  },
);
