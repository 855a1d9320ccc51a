import { z } from "zod";
import { changedPath } from "../../git/diff/tree-diff.ts";
import type { DiffBlock, DiffLine } from "../../text/diff.ts";
import { WikiError } from "../../wiki/errors.ts";
import { blame } from "../../wiki/history/blame.ts";
import { compareVersions, lineCounts } from "../../wiki/history/compare.ts";
import { fileHistory, lastChange, type Revision, recentChanges } from "../../wiki/history/history.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { diffSubject } from "../history/diff.ts";
import { operation } from "./operation.ts";
import { fileAt } from "./pages.ts";
import { Place } from "./paging.ts";
import { BLAMED_LINE, DIFF_LINE, listOf, MAX_LIMIT, paging, REVISION, revision } from "./schemas.ts";

type Line = z.output<typeof DIFF_LINE>;

const ALL = 2 ** 31 - 1;

async function shapeOf(wiki: Wiki, change: Revision): Promise<z.output<typeof REVISION>> {
  const { id, author, message } = change.commit;
  const { added = null, removed = null } = (await lineCounts(wiki, change)) ?? {};
  return {
    commit: id,
    author: author.name,
    date: author.date.toISOString(),
    message: message.trimEnd(),
    path: changedPath(change),
    added,
    removed,
  };
}

function linesOf({ kind, rows }: DiffBlock): Line[] {
  const side = (type: Line["type"], lines: (DiffLine | null)[]): Line[] =>
    lines.flatMap((line) => (line ? [{ type, text: line.spans.map(({ text }) => text).join("") }] : []));
  const [before, after] = [rows.map((row) => row.before), rows.map((row) => row.after)];
  return kind === "changed" ? side("-", before).concat(side("+", after)) : side(" ", after);
}

export const listHistory = operation({
  summary: "The commits that changed a file, newest first and through renames",
  input: paging(100).extend({ rev: revision.optional() }),
  output: listOf(REVISION),
  async run(request, input) {
    const [{ wiki, signal }, place] = [request, await Place.of(request, input)];
    const { snapshot } = place;
    const existed = !snapshot.file(request.path) && (await lastChange(wiki, snapshot, request.path, signal));
    const path = existed ? request.path : fileAt(snapshot, request.path).path;
    return place.take(fileHistory(wiki, snapshot, path, signal), (change) => shapeOf(wiki, change));
  },
});

export const listChanges = operation({
  summary: "Every change to a file, newest first; a commit has one item for each file",
  input: paging(100).extend({
    rev: revision.optional(),
    author: z.string().optional(),
    folder: z.string().optional(),
  }),
  output: listOf(REVISION),
  async run(request, input) {
    const [{ wiki, signal }, place] = [request, await Place.of(request, input)];
    const options = {
      author: input.author,
      folder: input.folder?.replace(/^\/+|\/+$/g, ""),
      files: ALL,
      signal,
    };
    async function* each(): AsyncGenerator<Revision> {
      for await (const { commit, changes } of recentChanges(wiki, place.snapshot, options))
        for (const change of changes) yield { ...change, commit };
    }
    return place.take(each(), (change) => shapeOf(wiki, change));
  },
});

export const getDiff = operation({
  summary: "All lines of two versions. Without from, the latest change up to to; without to, up to now",
  input: paging(MAX_LIMIT).extend({ from: revision.optional(), to: revision.optional() }),
  output: listOf(DIFF_LINE),
  async run(request, input) {
    const place = await Place.of(request, { ...input, rev: input.to });
    const { change } = await diffSubject(request, place.snapshot);
    const comparison = await compareVersions(request.wiki, change, { whole: true, maxRows: ALL });
    const { kind } = comparison;
    if (kind === "too large")
      throw new WikiError(
        "TOO_LARGE",
        `These versions of “${request.path}” are too large to compare. Fetch each from /-/raw/.`,
      );
    if (kind !== "text" && kind !== "same" && kind !== "format")
      throw new WikiError(
        "BAD_INPUT",
        `These versions of “${request.path}” can't be read as text. Fetch each from /-/raw/.`,
      );
    return place.take(comparison.kind === "text" ? comparison.blocks.flatMap(linesOf) : [], (line) => line);
  },
});

export const getBlame = operation({
  summary: "Each line, with the commit that last changed it",
  input: paging(MAX_LIMIT).extend({ rev: revision.optional() }),
  output: listOf(BLAMED_LINE),
  async run(request, input) {
    const place = await Place.of(request, input);
    const { lines, complete } = await blame(
      request.wiki,
      place.snapshot,
      fileAt(place.snapshot, request.path),
      request.signal,
    );
    const list = await place.take(lines, (line) => ({ commit: line.revision.commit.id, text: line.text }));
    return complete ? list : { ...list, incomplete: true as const };
  },
});
