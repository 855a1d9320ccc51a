import { createHash } from "node:crypto";
import { accessSync, constants, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { Branch } from "../git/branch.ts";
import { hasCode } from "../git/errors.ts";
import { EMPTY_TREE } from "../git/object.ts";
import { Repository } from "../git/repository.ts";
import { WikiError } from "../wiki/errors.ts";
import { subtreeOf } from "../wiki/snapshot.ts";
import { Wiki } from "../wiki/wiki.ts";
import type { Place } from "./place.ts";
import type { Settings } from "./settings.ts";

/** Without `indexed` it has no catalog, and nothing is written to the data folder. */
export async function openWiki(place: Place, settings: Settings, { indexed = true } = {}): Promise<Wiki> {
  const { subdir } = settings;
  const repository = await Repository.open(place.repo ?? join(place.data, "main.git"));
  try {
    const branch = new Branch(repository, settings.branch);
    checkExists(branch, subdir, settings.branch !== undefined);
    const served = JSON.stringify([relative(place.data, repository.layout.commonDir), branch.ref, subdir]);
    return new Wiki(repository, {
      title: place.repo === undefined ? "Barewiki" : titleOf(repository),
      branch: settings.branch,
      subdir,
      readOnly: settings.readOnly,
      limits: { pageBytes: settings.maxPageSize, uploadBytes: settings.maxUploadSize },
      catalogFile: indexed
        ? join(cacheFolder(place), `${createHash("sha1").update(served).digest("hex").slice(0, 12)}.db`)
        : undefined,
    });
  } catch (error) {
    await repository.close();
    throw error;
  }
}

/** A repository that we may only read is still served, with a cache that lasts as long as the process. */
function cacheFolder({ data }: Place): string {
  const folder = join(data, "cache");
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch (error) {
    if (!hasCode(error, "EACCES", "EROFS", "EPERM")) throw error;
    const temporary = mkdtempSync(join(tmpdir(), "barewiki-cache-"));
    process.once("exit", () => rmSync(temporary, { recursive: true, force: true }));
    return temporary;
  }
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
