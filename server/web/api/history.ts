import { z } from "zod";
import type { DiffBlock, DiffLine } from "../../text/diff.ts";
import { WikiError } from "../../wiki/errors.ts";
import { blame } from "../../wiki/history/blame.ts";
import { summarizeChange } from "../../wiki/history/commit.ts";
import { type Comparison, compareVersions, countChangedLines } from "../../wiki/history/compare.ts";
import { findDiff } from "../../wiki/history/find-diff.ts";
import { fileHistory, type Revision } from "../../wiki/history/history.ts";
import { recentRevisions } from "../../wiki/history/recent-changes.ts";
import { requireFile, requireFileInHistory } from "../../wiki/read-file.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { operation } from "./operation.ts";
import { Cursor } from "./paging.ts";
import {
  BLAMED_LINE,
  DIFF_LINE,
  listSchema,
  MAX_LIMIT,
  pagingSchema,
  REVISION,
  revision,
  trueOrAbsent,
} from "./schemas.ts";

type LineJson = z.output<typeof DIFF_LINE>;

const EVERY_LINE = { whole: true, maxRows: 2 ** 31 - 1 };

export const getHistory = operation({
  summary: "The commits that changed a file, newest first and through renames",
  input: pagingSchema(100).extend({ rev: revision.optional() }),
  output: listSchema(REVISION),
  async run(request, input) {
    const { wiki, signal } = request;
    const cursor = await Cursor.read(request, input);
    const path = await requireFileInHistory(wiki, cursor.snapshot, request.path, signal);
    const revisions = fileHistory(wiki, cursor.snapshot, path, signal);
    return cursor.take(revisions, (change) => revisionJson(wiki, change));
  },
});

export const getChanges = operation({
  summary: "Every change to a file, newest first; a commit has one item for each file",
  input: pagingSchema(100).extend({
    rev: revision.optional(),
    author: z.string().optional(),
    folder: z.string().optional(),
  }),
  output: listSchema(REVISION),
  async run(request, input) {
    const { wiki, signal } = request;
    const { author, folder } = input;
    const cursor = await Cursor.read(request, input);
    const revisions = recentRevisions(wiki, cursor.snapshot, { author, folder, signal });
    return cursor.take(revisions, (change) => revisionJson(wiki, change));
  },
});

export const getDiff = operation({
  summary: "All lines of two versions. Without from, the latest change up to to; without to, up to now",
  input: pagingSchema(MAX_LIMIT).extend({ from: revision.optional(), to: revision.optional() }),
  output: listSchema(DIFF_LINE),
  async run(request, input) {
    const { wiki, path, signal } = request;
    const cursor = await Cursor.read(request, { ...input, rev: input.to });
    const from = input.from ? await request.version(input.from) : null;
    const { change } = await findDiff(wiki, { address: path, from, to: cursor.snapshot, signal });
    const comparison = await compareVersions(wiki, change, EVERY_LINE);
    return cursor.take(comparisonJson(path, comparison), (line) => line);
  },
});

export const getBlame = operation({
  summary: "Each line, with the commit that last changed it",
  input: pagingSchema(MAX_LIMIT).extend({ rev: revision.optional() }),
  output: listSchema(BLAMED_LINE),
  async run(request, input) {
    const cursor = await Cursor.read(request, input);
    const file = requireFile(cursor.snapshot, request.path);
    const { lines, complete } = await blame(request.wiki, cursor.snapshot, file, request.signal);
    const list = await cursor.take(lines, (line) => ({ commit: line.revision.commit.id, text: line.text }));
    return { ...list, incomplete: trueOrAbsent(!complete) };
  },
});

async function revisionJson(wiki: Wiki, change: Revision): Promise<z.output<typeof REVISION>> {
  const { id, author, message } = change.commit;
  const counts = await countChangedLines(wiki, change);
  return {
    commit: id,
    author: author.name,
    date: author.date.toISOString(),
    message: message.trimEnd(),
    path: summarizeChange(change).path,
    added: counts?.added ?? null,
    removed: counts?.removed ?? null,
  };
}

/** Throws if the two versions can't be compared line by line. */
function comparisonJson(path: string, comparison: Comparison): LineJson[] {
  if (comparison.kind === "text") return comparison.blocks.flatMap(blockJson);
  if (comparison.kind === "same" || comparison.kind === "format") return [];
  const versions = `These versions of “${path}”`;
  if (comparison.kind === "too large") {
    throw new WikiError("TOO_LARGE", `${versions} are too large to compare. Fetch each from /-/raw/.`);
  }
  throw new WikiError("BAD_INPUT", `${versions} can't be read as text. Fetch each from /-/raw/.`);
}

/** As in a unified diff, the removed lines of a block come before the added ones. */
function blockJson({ kind, rows }: DiffBlock): LineJson[] {
  const before = rows.flatMap((row) => row.before ?? []);
  const after = rows.flatMap((row) => row.after ?? []);
  if (kind !== "changed") return after.map((line) => lineJson(" ", line));
  const removed = before.map((line) => lineJson("-", line));
  const added = after.map((line) => lineJson("+", line));
  return removed.concat(added);
}

function lineJson(type: LineJson["type"], { spans }: DiffLine): LineJson {
  return { type, text: spans.map(({ text }) => text).join("") };
}
