import { parseFrontMatter } from "./front-matter.ts";
import { parse } from "./parser.ts";
import { lineCounter, locateTokens } from "./positions.ts";

export interface Tick {
  readonly source: string;
  readonly path: string;
  /** Counted from 1. */
  readonly line: number;
  readonly done: boolean;
}

/** The source with one task's box set, and that task's words. Null if the line holds no task. */
export function tickTask({ source, path, line, done }: Tick): { text: string; task: string } | null {
  const skipped = parseFrontMatter(source).length;
  const lineAt = lineCounter(source);
  let box = -1;
  locateTokens(
    source,
    parse(source.slice(skipped), path).tokens,
    ({ token, start }) => {
      if (
        token.type === "checkbox" &&
        lineAt(start) === line &&
        /^\[[ x]\]/i.test(source.slice(start, start + 3))
      )
        box = start;
    },
    skipped,
  );
  if (box < 0) return null;
  const rest = source.slice(box + 2);
  return {
    text: `${source.slice(0, box)}[${done ? "x" : " "}${rest}`,
    task: /^\]\s*(.{0,60})/.exec(rest)?.[1] ?? "",
  };
}
