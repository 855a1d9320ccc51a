import { isRefName } from "../git/refs/refs.ts";
import { checkUrl } from "../remote/transfer.ts";
import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { newSecret } from "./secrets.ts";
import { WIKI_NAME, type WikiRecords } from "./wiki-records.ts";

export const DIRECTIONS = ["both", "pull", "push"] as const;

export interface Remote {
  readonly wiki: string;
  readonly name: string;
  /** It may hold a password or a token. */
  readonly url: string;
  /** Null for the branch that has the name of the wiki's own. */
  readonly branch: string | null;
  readonly direction: (typeof DIRECTIONS)[number];
  /** What the git host signs its webhook with. */
  readonly secret: string;
  /** Why nothing is exchanged with it, as a sentence. Null unless it is paused. */
  readonly paused: string | null;
}

/** As typed. What is empty or left out stays as it is. */
export type RemoteChanges = Partial<Record<"url" | "branch" | "direction" | "secret", string>>;

export class Remotes {
  constructor(
    private readonly db: SiteDatabase,
    private readonly wikis: WikiRecords,
  ) {}

  /** Those of one wiki, or of all. */
  list(wiki?: string): readonly Remote[] {
    const all = this.db.remember("remotes", () =>
      this.db.sql.all<Remote>("SELECT * FROM remotes ORDER BY wiki, name"),
    );
    return all.filter((remote) => wiki === undefined || remote.wiki === wiki);
  }

  get(wiki: string, name: string): Remote {
    const remote = this.list(wiki).find((other) => other.name === name);
    if (!remote)
      throw new AccountError(
        "NOT_FOUND",
        `The wiki “${wiki}” has no remote “${name}”. See "barewiki remote list".`,
      );
    return remote;
  }

  add(wiki: string, name: string, changes: RemoteChanges): Remote {
    if (!WIKI_NAME.test(name))
      throw new AccountError("BAD_INPUT", "A remote's name is letters, digits and hyphens.");
    return this.db.write(() => {
      if (this.list(wiki).some((other) => other.name === name))
        throw new AccountError(
          "NAME_TAKEN",
          `There already is a remote “${name}”. Choose another name, or change that one.`,
        );
      return this.store(
        {
          wiki: this.wikis.get(wiki).name,
          name,
          url: "",
          branch: null,
          direction: "both",
          secret: newSecret(),
          paused: null,
        },
        changes,
      );
    });
  }

  set(wiki: string, name: string, changes: RemoteChanges): Remote {
    return this.db.write(() => this.store(this.get(wiki, name), changes));
  }

  remove(wiki: string, name: string): void {
    this.db.write(() =>
      this.db.sql.run("DELETE FROM remotes WHERE wiki = ? AND name = ?", wiki, this.get(wiki, name).name),
    );
  }

  /** Stops all fetching and pushing until `resume`. `reason` is a whole sentence, and is shown to writers. */
  pause(wiki: string, name: string, reason: string): Remote {
    return this.db.write(() => this.write({ ...this.get(wiki, name), paused: reason }));
  }

  resume(wiki: string, name: string): Remote {
    return this.db.write(() => this.write({ ...this.get(wiki, name), paused: null }));
  }

  private store(old: Remote, changes: RemoteChanges): Remote {
    const direction = DIRECTIONS.find((known) => known === (changes.direction || old.direction));
    if (!direction) throw new AccountError("BAD_INPUT", "The direction is both, pull or push.");
    const remote = {
      ...old,
      direction,
      url: changes.url || old.url,
      branch: changes.branch || old.branch,
      secret: changes.secret || old.secret,
    };
    checkUrl(remote.url);
    if (remote.branch && !isRefName(`refs/heads/${remote.branch}`))
      throw new AccountError("BAD_INPUT", `“${remote.branch}” can't be a branch. Give a name such as main.`);
    return this.write(remote);
  }

  private write(remote: Remote): Remote {
    this.db.sql.run(
      "REPLACE INTO remotes (wiki, name, url, branch, direction, secret, paused) VALUES (?, ?, ?, ?, ?, ?, ?)",
      remote.wiki,
      remote.name,
      remote.url,
      remote.branch,
      remote.direction,
      remote.secret,
      remote.paused,
    );
    return remote;
  }
}
