import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { Branch } from "../git/branch.ts";
import { EMPTY_TREE } from "../git/object.ts";
import { Repository } from "../git/repository.ts";
import { WikiError } from "../wiki/errors.ts";
import { subtreeOf } from "../wiki/snapshot.ts";
import { Wiki } from "../wiki/wiki.ts";
import { defaultRecord, ensureWritable, openAccounts, withOverrides } from "./data-folder.ts";
import type { Place } from "./place.ts";
import { SITE_DATABASE } from "./place.ts";
import type { Settings } from "./settings.ts";

/** Without `indexed` it has no catalog, and nothing is written to the data folder. */
export function openWiki(
  place: Place,
  record: WikiRecord,
  settings: Settings,
  { indexed = true } = {},
): Wiki {
  const { name, subdir } = record;
  const repository = Repository.openSync(resolve(place.data, record.repo));
  try {
    const branch = new Branch(repository, record.branch ?? undefined);
    checkExists(branch, subdir, record.branch !== null);
    const served = createHash("sha1").update(
      JSON.stringify([relative(place.data, repository.layout.commonDir), branch.ref, subdir]),
    );
    return new Wiki(repository, {
      fallbackTitle: record.repo === "main.git" ? "Barewiki" : name === "main" ? titleOf(repository) : name,
      overrides: { ...(record.title && { title: record.title }), ...(record.home && { home: record.home }) },
      branch: branch.ref,
      subdir,
      readOnly: settings.readOnly,
      limits: { pageBytes: settings.maxPageSize, uploadBytes: settings.maxUploadSize },
      catalogFile: indexed
        ? join(cacheFolder(place), `${name}-${served.digest("hex").slice(0, 8)}.db`)
        : undefined,
    });
  } catch (error) {
    repository.objects.close();
    throw error;
  }
}

/** For a command that reads one wiki: the named one, else the first. It makes no `site.db` where there is none. */
export function openChosenWiki(
  place: Place,
  settings: Settings,
  name: string | undefined,
  options?: { indexed: boolean },
): Wiki {
  const accounts = name || existsSync(join(place.data, SITE_DATABASE)) ? openAccounts(place) : null;
  try {
    const first = accounts?.wikis.list()[0] ?? defaultRecord(place, settings);
    const record = name && name !== first.name ? (accounts?.wikis.get(name) ?? first) : first;
    return openWiki(
      place,
      withOverrides(record, record === first ? place : { data: place.data }, settings),
      settings,
      options,
    );
  } finally {
    accounts?.db.close();
  }
}

/** A repository that we may only read is still served, with a cache that lasts as long as the process. */
function cacheFolder({ data }: Place): string {
  if (ensureWritable(join(data, "cache"))) return join(data, "cache");
  const temporary = mkdtempSync(join(tmpdir(), "barewiki-cache-"));
  process.once("exit", () => rmSync(temporary, { recursive: true, force: true }));
  return temporary;
}

/** A mistyped branch or folder would otherwise look like a wiki that has lost its pages. */
function checkExists(branch: Branch, subdir: string, wasNamed: boolean): void {
  const { refs, objects } = branch.repository;
  const tip = branch.tip();
  const others = tip ? [] : refs.list("refs/heads/").map(({ name }) => name.slice("refs/heads/".length));
  if (others.length > 0) {
    const subject = wasNamed ? "There is no branch" : "HEAD names the missing branch";
    throw new WikiError(
      "NOT_FOUND",
      `${subject} “${branch.name}”. Name one of these with --branch: ${others.slice(0, 10).join(", ")}.`,
    );
  }
  if (tip && subdir && subtreeOf(objects, tip.tree, subdir) === EMPTY_TREE) {
    throw new WikiError(
      "NOT_FOUND",
      `The branch “${branch.name}” has no folder “${subdir}”. Check --subdir.`,
    );
  }
}

function titleOf({ layout: { commonDir } }: Repository): string {
  return basename(basename(commonDir) === ".git" ? dirname(commonDir) : commonDir).replace(/\.git$/, "");
}
