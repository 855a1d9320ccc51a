import { isRefName } from "../git/refs/refs.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import { checkUrl } from "../remote/transfer.ts";
import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { RemotesTable } from "./schema.ts";
import { newSecret } from "./secrets.ts";
import { WIKI_NAME, type WikiRecords } from "./wiki-records.ts";

export const DIRECTIONS = ["both", "pull", "push"] as const;

/** What syncing has found out about a remote, as opposed to how it is set up. */
export interface RemoteState {
  /** The branch that is used while `branch` names none. Null until the host has been asked. */
  readonly learnedBranch: string | null;
  /** Why nothing is exchanged with it, as a sentence. Null unless it is paused. */
  readonly paused: string | null;
  /** True if it is paused because its history was rewritten. */
  readonly rewritten: boolean;
  /** True in a backup, until the restored wiki has synced with it. */
  readonly restored: boolean;
  /** True for a remote from version 0.1, until its first sync. */
  readonly upgraded: boolean;
}

export interface Remote extends RemoteState {
  readonly wiki: string;
  readonly name: string;
  /** It may hold a password or a token. */
  readonly url: string;
  /** Null for the host's default branch. */
  readonly branch: string | null;
  /** The branch that takes the wiki's pushes. Null for `branch` itself. */
  readonly pushBranch: string | null;
  readonly direction: (typeof DIRECTIONS)[number];
  /** What the git host signs its webhook with. */
  readonly secret: string;
}

/** As typed. A field that is left out or empty stays as it is, except that an empty branch is cleared. */
export type RemoteChanges = Partial<Record<"url" | "branch" | "pushBranch" | "direction" | "secret", string>>;

export class Remotes {
  constructor(
    private readonly db: SiteDatabase,
    private readonly wikis: WikiRecords,
  ) {}

  /** Returns the remotes of one wiki, or of all. */
  async list(wiki?: string): Promise<readonly Remote[]> {
    const all = await this.db.readCached("remotes", async (db) => {
      const query = db.selectFrom("remotes").selectAll();
      const rows = await query.orderBy(this.db.ignoringCase("remotes.wiki")).orderBy("name").execute();
      return rows.map(fromRow);
    });
    return wiki === undefined ? all : all.filter((remote) => remote.wiki === wiki);
  }

  /** Throws if the wiki has no such remote. */
  async get(wiki: string, name: string): Promise<Remote> {
    const remote = await this.find(wiki, name);
    if (remote) return remote;
    throw new AccountError(
      "NOT_FOUND",
      `The wiki “${wiki}” has no remote “${name}”. See "barewiki remote list".`,
    );
  }

  async add(wikiName: string, name: string, changes: RemoteChanges): Promise<Remote> {
    if (!WIKI_NAME.test(name)) {
      throw new AccountError("BAD_INPUT", "A remote's name is letters, digits and hyphens.");
    }
    return this.db.write(async () => {
      const { name: wiki } = await this.wikis.get(wikiName);
      if (await this.find(wiki, name)) {
        throw new AccountError(
          "NAME_TAKEN",
          `There already is a remote “${name}”. Choose another name, or change that one.`,
        );
      }
      return this.store(withChanges(newRemote(wiki, name), changes));
    });
  }

  set(wiki: string, name: string, changes: RemoteChanges): Promise<Remote> {
    return this.db.write(async () => {
      const old = await this.get(wiki, name);
      return this.store(withChanges(old, changes));
    });
  }

  remove(wiki: string, name: string): Promise<void> {
    return this.db.write(async (db) => {
      const remote = await this.get(wiki, name);
      await db
        .deleteFrom("remotes")
        .where("wiki", "=", remote.wiki)
        .where("name", "=", remote.name)
        .execute();
    });
  }

  /** Stops all fetching and pushing until `resume`. `reason` is a whole sentence, and is shown to writers. */
  pause(wiki: string, name: string, reason = "An admin paused it."): Promise<Remote> {
    return this.setState(wiki, name, { paused: reason, rewritten: false });
  }

  resume(wiki: string, name: string): Promise<Remote> {
    return this.setState(wiki, name, { paused: null, rewritten: false });
  }

  setState(wiki: string, name: string, state: Partial<RemoteState>): Promise<Remote> {
    return this.db.write(async () => {
      const old = await this.get(wiki, name);
      return this.store({ ...old, ...state });
    });
  }

  private async find(wiki: string, name: string): Promise<Remote | undefined> {
    const remotes = await this.list(wiki);
    return remotes.find((remote) => remote.name === name);
  }

  private async store(remote: Remote): Promise<Remote> {
    const row = toRow(remote);
    await this.db.write((db) =>
      db
        .insertInto("remotes")
        .values(row)
        .onConflict((conflict) => conflict.columns(["wiki", "name"]).doUpdateSet(row))
        .execute(),
    );
    return remote;
  }
}

function fromRow({ rewritten, restored, upgraded, ...rest }: RemotesTable): Remote {
  return { ...rest, rewritten: rewritten === 1, restored: restored === 1, upgraded: upgraded === 1 };
}

function toRow({ rewritten, restored, upgraded, ...rest }: Remote): RemotesTable {
  return { ...rest, rewritten: Number(rewritten), restored: Number(restored), upgraded: Number(upgraded) };
}

function newRemote(wiki: string, name: string): Remote {
  return {
    wiki,
    name,
    url: "",
    branch: null,
    pushBranch: null,
    direction: "both",
    secret: newSecret(),
    learnedBranch: null,
    paused: null,
    rewritten: false,
    restored: false,
    upgraded: false,
  };
}

/** Throws if a change is not valid. */
function withChanges(old: Remote, changes: RemoteChanges): Remote {
  const wantedDirection = changes.direction || old.direction;
  const direction = DIRECTIONS.find((known) => known === wantedDirection);
  if (!direction) throw new AccountError("BAD_INPUT", "The direction is both, pull or push.");

  const url = changes.url || old.url;
  checkUrl(url);
  // What the host once had is stored under its address. With another address the rewrite would go unnoticed.
  if (old.rewritten && withoutCredentials(url) !== withoutCredentials(old.url)) {
    throw new AccountError(
      "BAD_INPUT",
      `The host of “${old.name}” was rewritten. Follow it, or send it the old history, before you change its address.`,
    );
  }

  const branch = changedBranch(changes.branch, old.branch);
  return {
    ...old,
    direction,
    url,
    branch,
    pushBranch: changedBranch(changes.pushBranch, old.pushBranch),
    learnedBranch: branch === old.branch ? old.learnedBranch : null,
    secret: changes.secret || old.secret,
  };
}

function changedBranch(typed: string | undefined, old: string | null): string | null {
  if (typed === undefined) return old;
  if (typed === "") return null;
  if (isRefName(`refs/heads/${typed}`)) return typed;
  throw new AccountError("BAD_INPUT", `“${typed}” can't be a branch. Give a name such as main.`);
}
