import { printTable } from "./report.ts";
import { median } from "./timing.ts";

export type Side = "other" | "ours";

/** Each measure is a cost, so less is better. */
export interface Measure {
  readonly what: string;
  readonly unit: string;
}

/** Returns the two sides, with the other one first in every second round, so that neither gains by its place. */
export function turnOrder(round: number): readonly Side[] {
  return round % 2 === 0 ? ["other", "ours"] : ["ours", "other"];
}

/**
 * Returns the range that holds the true median of the ratios with about 95% confidence, whatever their distribution.
 * Returns null for fewer than six ratios, which are too few to tell.
 */
function confidenceInterval(ratios: readonly number[]): [low: number, high: number] | null {
  const count = ratios.length;
  if (count < 6) return null;
  const sorted = ratios.toSorted((a, b) => a - b);
  // How many ratios fall below the true median is binomial, with a standard deviation of √count / 2.
  const outside = Math.max(0, Math.floor((count - 1 - 1.96 * Math.sqrt(count)) / 2));
  return [sorted[outside] ?? Number.NaN, sorted[count - 1 - outside] ?? Number.NaN];
}

function formatRow({ what, unit }: Measure, { other, ours }: Record<Side, number[]>): string[] {
  const formatMedian = (values: number[]): string =>
    `${median(values).toLocaleString("en", { maximumSignificantDigits: 3 })} ${unit}`;
  const ratios = ours.map((value, round) => value / (other[round] ?? Number.NaN));
  const interval = confidenceInterval(ratios);
  return [
    what,
    formatMedian(other),
    formatMedian(ours),
    median(ratios).toFixed(2),
    interval ? `${interval[0].toFixed(2)} to ${interval[1].toFixed(2)}` : "",
    String(ratios.length),
  ];
}

/** Samples of two builds. The nth sample of one is compared with the nth of the other, taken right beside it. */
export class PairedSamples {
  private readonly samples = new Map<Measure, Record<Side, number[]>>();

  add(measure: Measure, side: Side, value: number): void {
    const samples = this.samples.get(measure) ?? { other: [], ours: [] };
    samples[side].push(value);
    this.samples.set(measure, samples);
  }

  print(): void {
    const rows = [...this.samples].map(([measure, samples]) => formatRow(measure, samples));
    printTable(["", "The other build", "This build", "Ratio", "95% interval", "Pairs"], rows);
    console.log(
      "A ratio below 1 means that this build is better. If its interval includes 1, it may be noise.",
    );
  }
}
