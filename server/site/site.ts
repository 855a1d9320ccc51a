import { userInfo } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { Logger } from "pino";
import { Config } from "../git/config.ts";
import { findLayout } from "../git/layout.ts";
import { EMPTY_TREE } from "../git/object.ts";
import { Repository } from "../git/repository.ts";
import type { Person } from "../git/signature.ts";
import { WikiError } from "../wiki/errors.ts";
import { Wiki } from "../wiki/wiki.ts";
import type { Settings } from "./settings.ts";
import { ensureStarterWiki } from "./starter.ts";

/** Where a server's data is. */
export interface Place {
  readonly data: string;
  /** The repository to serve, if one was named; else it is `main.git` in the data folder. */
  readonly repo?: string;
}

export function findPlace({ repo, data }: { repo?: string; data?: string }): Place {
  const fallback = repo === undefined ? "content-repo" : join(findLayout(repo).commonDir, "barewiki");
  return { data: resolve(data ?? fallback), repo };
}

/** All that one server holds. */
export class Site {
  /** The path that every URL starts with: "" or, say, "/wiki". */
  readonly basePath: string;
  /** The author of the changes made by the person at this machine. */
  readonly localUser: Person;

  private constructor(
    readonly wiki: Wiki,
    readonly settings: Settings,
    readonly log: Logger,
  ) {
    this.basePath =
      settings.basePath ?? (settings.url ? new URL(settings.url).pathname.replace(/\/+$/, "") : "");
    this.localUser = gitUser(wiki.repository);
  }

  static async open(place: Place, settings: Settings, log: Logger): Promise<Site> {
    const path = place.repo ?? join(place.data, "main.git");
    if (place.repo === undefined) await ensureStarterWiki(path, settings);
    const repository = await Repository.open(path);
    try {
      const wiki = new Wiki(repository, {
        title: place.repo === undefined ? "Barewiki" : titleOf(repository),
        branch: settings.branch,
        subdir: settings.subdir,
        readOnly: settings.readOnly,
        limits: { pageBytes: settings.maxPageSize, uploadBytes: settings.maxUploadSize },
      });
      checkServable(wiki, settings.branch !== undefined);
      return new Site(wiki, settings, log);
    } catch (error) {
      await repository.close();
      throw error;
    }
  }

  close(): Promise<void> {
    return this.wiki.close();
  }
}

/** A mistyped branch or folder would otherwise look like a wiki that has lost its pages. */
function checkServable(wiki: Wiki, branchWasNamed: boolean): void {
  const tip = wiki.tip();
  const branches = wiki.repository.refs
    .list("refs/heads/")
    .map(({ name }) => name.slice("refs/heads/".length));
  if (wiki.branch.ref === "HEAD") {
    throw new WikiError("NOT_FOUND", "The repository is on no branch. Name one with --branch.");
  }
  if (!tip.commit && branches.length > 0) {
    const subject = branchWasNamed ? "There is no branch" : "HEAD names the missing branch";
    const choice = branches.slice(0, 10).join(", ");
    throw new WikiError(
      "NOT_FOUND",
      `${subject} “${wiki.branch.name}”. Name one of these with --branch: ${choice}.`,
    );
  }
  if (tip.commit && wiki.subdir && tip.root === EMPTY_TREE) {
    throw new WikiError(
      "NOT_FOUND",
      `The branch “${wiki.branch.name}” has no folder “${wiki.subdir}”. Check --subdir.`,
    );
  }
}

function titleOf({ layout: { commonDir } }: Repository): string {
  return basename(basename(commonDir) === ".git" ? dirname(commonDir) : commonDir).replace(/\.git$/, "");
}

function gitUser({ config, layout }: Repository): Person {
  const merged = new Config([...Config.read(Config.userFiles(), layout.gitDir).entries, ...config.entries]);
  const name = merged.get("user.name") || loginName();
  return { name, email: merged.get("user.email") ?? `${name.replace(/\s/g, ".")}@localhost` };
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return "Local user";
  }
}
