/** One line of a table. A goal bounds ours over the baseline; with no baseline, ours itself. */
export interface Line {
  readonly what: string;
  readonly unit: string;
  readonly ours: number;
  readonly baseline?: readonly [name: string, value: number];
  readonly atMost?: number;
  readonly atLeast?: number;
  readonly rival?: number;
}

function number(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 1 : 0 });
}

function ratioText(ratio: number): string {
  return ratio < 0.4 ? `${number(1 / ratio)}× faster` : `${ratio.toFixed(2).replace(/\.?0+$/, "")}×`;
}

/** Prints a markdown table. */
export function printTable(lines: readonly Line[], rivalName?: string): void {
  const rows = lines.map(({ what, unit, ours, baseline, atMost, atLeast, rival }) => {
    const value = ours / (baseline?.[1] ?? 1);
    const bound = atMost ?? atLeast;
    const show = (amount: number): string => (baseline ? ratioText(amount) : `${number(amount)} ${unit}`);
    const met = value <= (atMost ?? value) && value >= (atLeast ?? value);
    return [
      what,
      `${number(ours)} ${unit}`,
      baseline ? `${baseline[0]}: ${number(baseline[1])} ${unit}` : "",
      baseline ? ratioText(value) : "",
      bound === undefined ? "" : `${show(bound)}: ${met ? "met" : "**missed**"}`,
      ...(rivalName ? [rival === undefined ? "" : `${number(rival)} ${unit}`] : []),
    ];
  });
  const head = ["", "Barewiki", "Baseline", "Ratio", "Goal", ...(rivalName ? [rivalName] : [])];
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
