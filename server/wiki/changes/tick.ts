import type { ObjectId } from "../../git/object.ts";
import type { Person } from "../../git/signature.ts";
import { WikiError } from "../errors.ts";
import { historyOf, sliceOf } from "../history/history.ts";
import { readText } from "../page-text.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { compute } from "../workers/pool.ts";
import { type Saved, savePage } from "./save.ts";

export interface TaskTick {
  readonly address: string;
  /** The blob that the person was looking at, which is what `line` counts in. */
  readonly version: ObjectId;
  readonly line: number;
  readonly done: boolean;
  readonly author: Person;
}

const MAX_VERSIONS_BACK = 100;

/** A version of the wiki in which the page was as the person saw it, and its path there. */
async function findSeen(wiki: Wiki, { address, version }: TaskTick): Promise<[Snapshot, string] | null> {
  const tip = wiki.tip();
  const page = tip.locatePage(address);
  if (!page || page.id === version) return page && [tip, page.path];
  const { items } = await sliceOf(historyOf(wiki, tip, page.path), 0, MAX_VERSIONS_BACK);
  const seen = items.find(({ after }) => after?.id === version);
  return seen?.after ? [wiki.snapshotOf(seen.commit), seen.after.path] : null;
}

/** Ticks or unticks a task, as an ordinary save: edits made since the page was loaded are merged. */
export async function tickTask(wiki: Wiki, tick: TaskTick): Promise<Saved> {
  const [base, path = ""] = (await findSeen(wiki, tick)) ?? [];
  const file = base?.file(path);
  if (!base || !file)
    throw new WikiError("CONFLICT", "The page has changed since it was loaded. Reload it and try again.");
  const source = readText(wiki, file).text;
  const ticked = await compute("tick", { source, path, line: tick.line, done: tick.done });
  if (!ticked)
    throw new WikiError(
      "BAD_INPUT",
      `Line ${tick.line} of the page holds no task. Reload the page and try again.`,
    );
  const message = `${tick.done ? "Tick" : "Untick"} “${ticked.task}”`;
  return savePage(wiki, { base, address: path, text: ticked.text, author: tick.author, message });
}
