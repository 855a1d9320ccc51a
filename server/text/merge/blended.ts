import { cutBlocks } from "./cut/blocks.ts";
import { toSequence } from "./cut/unit.ts";

/** Lines counted from 1, both included. */
export type LineRange = readonly [first: number, last: number];

/** The paragraphs and list items of a merged page that neither side wrote as they now read. */
export function blendedParagraphs(merged: string, sides: readonly string[]): LineRange[] {
  const written = new Set(sides.flatMap((side) => cutBlocks(`${side}\n`).map(({ key }) => key)));
  const closed = `${merged}\n`;
  return toSequence(closed, cutBlocks(closed))
    .units.filter(({ kind, key }) => (kind === "paragraph" || kind === "item") && !written.has(key))
    .map(({ line, lastLine }) => [line, lastLine]);
}
