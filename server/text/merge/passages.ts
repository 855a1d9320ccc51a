import { splitLines } from "../../git/diff/blob-diff.ts";
import { asOneDispute, type Dispute, isAgreed, type Stretch } from "./chunk.ts";

const MAX_PASSAGES = 100;

function endsLine(text: string | null): boolean {
  return !text || text.endsWith("\n");
}

/** People judge a dispute by reading its lines, so each takes in the rest of the lines that it touches. */
export function widenToLines(stretches: readonly Stretch[]): Stretch[] {
  const widened: Stretch[] = [];
  let line: Stretch[] = [];
  const endLine = (): void => {
    widened.push(...asPassage(line));
    line = [];
  };
  for (const stretch of stretches) {
    if (!isAgreed(stretch)) {
      const startsLine = line.every((before) => before === "");
      line.push(stretch);
      const versions = [stretch.ours, stretch.theirs, stretch.combined];
      if (versions.every((text) => endsLine(text) && (text !== "" || startsLine))) endLine();
      continue;
    }
    const [first, last] = [stretch.indexOf("\n") + 1, stretch.lastIndexOf("\n") + 1];
    if (first > 0) {
      line.push(stretch.slice(0, first));
      endLine();
      widened.push(stretch.slice(first, last));
    }
    line.push(stretch.slice(last));
  }
  endLine();
  return inFewPassages(widened);
}

/** Nobody answers thousands of questions one by one, so past a limit, neighbouring disputes become one. */
function inFewPassages(stretches: Stretch[]): Stretch[] {
  const places = stretches.flatMap((stretch, at) => (isAgreed(stretch) ? [] : [at]));
  if (places.length <= MAX_PASSAGES) return stretches;
  const size = Math.ceil(places.length / MAX_PASSAGES);
  const starts = places.filter((_, index) => index % size === 0);
  const passages = starts.flatMap((start, index) => asPassage(stretches.slice(start, starts[index + 1])));
  return [...stretches.slice(0, starts[0]), ...passages];
}

/** Whole lines as agreed text, or as one dispute. */
function asPassage(stretches: readonly Stretch[]): Stretch[] {
  const disputes = stretches.filter((stretch): stretch is Dispute => !isAgreed(stretch));
  const [first] = disputes;
  if (!first) return [stretches.join("")];
  const lines = {
    line: Math.min(...disputes.map(({ line }) => line)),
    lastLine: Math.max(...disputes.map(({ lastLine }) => lastLine)),
  };
  const between = disputes.some((dispute) => dispute.between === null) ? null : first.between;
  const passage = { ...asOneDispute(stretches, lines), between };
  if (passage.ours === passage.theirs) return [passage.ours];
  // Blocks stay whole: two blocks of code share their fences, and each needs them if both are kept.
  return between === "\n" ? [passage] : withoutSharedLines(passage);
}

function withoutSharedLines(dispute: Dispute): Stretch[] {
  const versions = [dispute.ours, dispute.theirs, dispute.combined ?? dispute.ours].map(splitLines);
  const [ours = [], theirs = [], combined = []] = versions;
  const most = Math.min(...versions.map(({ length }) => length));
  const isShared = (at: number): boolean => versions.every((lines) => lines.at(at) === ours.at(at));
  let before = 0;
  while (before < most && isShared(before)) before++;
  let after = 0;
  while (before + after < most && isShared(-1 - after)) after++;

  const middle = (lines: readonly string[]): string => lines.slice(before, lines.length - after).join("");
  return [
    ours.slice(0, before).join(""),
    {
      ...dispute,
      line: Math.min(dispute.line + before, dispute.lastLine),
      ours: middle(ours),
      theirs: middle(theirs),
      combined: dispute.combined && middle(combined),
    },
    ours.slice(ours.length - after).join(""),
  ];
}
