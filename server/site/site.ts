import { userInfo } from "node:os";
import { join } from "node:path";
import type { Logger } from "pino";
import { Config } from "../git/config.ts";
import type { Repository } from "../git/repository.ts";
import type { Person } from "../git/signature.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { openWiki } from "./open-wiki.ts";
import type { Place } from "./place.ts";
import type { Settings } from "./settings.ts";
import { ensureStarterWiki } from "./starter.ts";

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
    if (place.repo === undefined) await ensureStarterWiki(join(place.data, "main.git"), settings);
    const wiki = await openWiki(place, settings);
    wiki.catalog.on(
      "updated",
      ({ error }) => error && log.error({ err: error }, "The index could not be updated"),
    );
    return new Site(wiki, settings, log);
  }

  close(): Promise<void> {
    return this.wiki.close();
  }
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
