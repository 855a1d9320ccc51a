import { createHash } from "node:crypto";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import type { FileFacts, LinkFacts, Source, SourceVersion } from "../../catalog/source.ts";
import type { Branch } from "../../git/branch.ts";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { isUnreadable, unlessUnreadable } from "../../git/errors.ts";
import { readText } from "../../git/files.ts";
import { readAhead } from "../../git/history/read-ahead.ts";
import { contentUpTo } from "../../git/lfs/follow.ts";
import type { Objects } from "../../git/objects.ts";
import { baseName } from "../../git/paths.ts";
import { SYMLINK_MODE } from "../../git/tree.ts";
import { parsingEffort } from "../../markdown/effort.ts";
import { type Extract, extract } from "../../markdown/extract.ts";
import type { Sql } from "../../support/sqlite.ts";
import { decodeText } from "../../text/encoding.ts";
import { loadYaml } from "../../text/yaml.ts";
import { fileLabel, isPage, withoutPageExtension } from "../file-names.ts";
import { findVisibleChanges, narrowToWiki, visibleChanges } from "../history/visible.ts";
import { hashLinkRules, readConventions } from "../links/conventions.ts";
import { Finder } from "../links/finder.ts";
import { catalogNames, looseKey, type Names } from "../links/names.ts";
import { keysOfReference, linkKey, parseCrossWikiLink, resolveReference } from "../links/resolve.ts";
import { Snapshot } from "../snapshot.ts";

export interface SourceOptions {
  readonly subdir: string;
  readonly pageBytes: number;
}

const TIME_LIMIT_MS = 2000;
/** Up to this effort no page can be slow, and the watchdog would cost more than the work. */
const UNWATCHED_EFFORT = 6000;

function plainExtract(text: string): Extract {
  return { title: null, text, tags: [], aliases: [], anchors: null, links: [] };
}

/** A page that can't be parsed in time is indexed as plain text, and one that can't be read by its name alone. */
function extractFile(objects: Objects, file: FileVersion, maxBytes: number): Extract {
  let text = "";
  try {
    const bytes = file.mode === SYMLINK_MODE ? null : contentUpTo(objects, file.id, maxBytes);
    text = (bytes && decodeText(bytes)?.text) ?? "";
    // The time limit could stop a module halfway through loading, and Node would keep the half for good.
    if (text.startsWith("---")) loadYaml();
    const work = (): Extract => extract(text, file.path);
    return parsingEffort(text) < UNWATCHED_EFFORT
      ? work()
      : runInNewContext("work()", Object.assign(watched, { work }), { timeout: TIME_LIMIT_MS });
  } catch (error) {
    const timedOut = (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    if (timedOut || error instanceof RangeError || isUnreadable(error)) return plainExtract(text);
    throw error;
  }
}

/** One context for all: making one takes a millisecond. */
const watched = {};

function versionOf(snapshot: Snapshot, names: Names, maxBytes: number): SourceVersion {
  const finder = new Finder(names, snapshot);
  const conventions = readConventions(snapshot);
  const { redirects } = conventions;
  const keyOf = (path: string): string => looseKey(withoutPageExtension(baseName(path)));
  const redirectEnds = new Set([...redirects.values()].map(keyOf));
  return {
    root: snapshot.root,
    rules: hashLinkRules(conventions),
    describe(file): FileFacts {
      const page = isPage(file.path) ? extractFile(snapshot.objects, file, maxBytes) : null;
      return {
        nameKey: keyOf(file.path),
        pathKey: looseKey(withoutPageExtension(file.path)),
        page: page && { ...page, label: fileLabel(file.path), aliasKeys: page.aliases.map(looseKey) },
      };
    },
    keysAffectedBy: (path) =>
      [...path.split("/"), ...(redirectEnds.has(keyOf(path)) ? redirects.keys() : [])].map(linkKey),
    async resolve(reference): Promise<LinkFacts> {
      const { entry, path, anchor, url } = await resolveReference(finder, reference);
      return {
        keys: keysOfReference(reference),
        state: url || (!entry && parseCrossWikiLink(reference)) ? "external" : entry ? "found" : "missing",
        target: path,
        anchor,
      };
    },
  };
}

/** A wiki as its catalog sees it. Links are resolved through the names that `sql` holds so far. */
export function createSource(branch: Branch, { subdir, pageBytes }: SourceOptions, sql: Sql): Source {
  const { objects, layout } = branch.repository;
  const names = catalogNames((query) => query(sql));
  objects.readShallow();
  return {
    objects,
    identity: createHash("sha1")
      .update(JSON.stringify([subdir, pageBytes, readText(join(layout.commonDir, "shallow"))]))
      .digest("hex"),
    tip: () => branch.tip(),
    version: (commit) => versionOf(new Snapshot(objects, commit, subdir), names, pageBytes),
    visible: visibleChanges,
    async changesOf(commits, pace) {
      const narrowed = commits.flatMap(
        (commit) => unlessUnreadable(() => narrowToWiki({ objects, subdir }, commit)) ?? [],
      );
      const scope = { objects: await readAhead(objects, narrowed, pace), subdir };
      return (commit) => findVisibleChanges(scope, commit, pace);
    },
  };
}
