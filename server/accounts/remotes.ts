import { isRefName } from "../git/refs/refs.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import { checkUrl } from "../remote/transfer.ts";
import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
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
  /** True in a backup, until that has synced with it. */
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

/** As typed. What is left out stays as it is. So does what is empty, except that an empty branch is cleared. */
export type RemoteChanges = Partial<Record<"url" | "branch" | "pushBranch" | "direction" | "secret", string>>;

type Flag = "rewritten" | "restored" | "upgraded";
type Row = Omit<Remote, Flag> & Record<Flag, number>;

const NEW_STATE: RemoteState = {
  learnedBranch: null,
  paused: null,
  rewritten: false,
  restored: false,
  upgraded: false,
};
const COLUMNS = "wiki, name, url, branch, direction, secret, paused, rewritten, restored, upgraded";

function fromRow({ rewritten, restored, upgraded, ...rest }: Row): Remote {
  return { ...rest, rewritten: rewritten === 1, restored: restored === 1, upgraded: upgraded === 1 };
}

function changedBranch(typed: string | undefined, old: string | null): string | null {
  if (typed === undefined) return old;
  if (typed && !isRefName(`refs/heads/${typed}`))
    throw new AccountError("BAD_INPUT", `“${typed}” can't be a branch. Give a name such as main.`);
  return typed || null;
}

export class Remotes {
  constructor(
    private readonly db: SiteDatabase,
    private readonly wikis: WikiRecords,
  ) {}

  /** Those of one wiki, or of all. */
  list(wiki?: string): readonly Remote[] {
    const all = this.db.remember("remotes", () =>
      this.db.sql
        .all<Row>(
          `SELECT ${COLUMNS}, push_branch AS pushBranch, learned_branch AS learnedBranch FROM remotes ORDER BY wiki, name`,
        )
        .map(fromRow),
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
          pushBranch: null,
          direction: "both",
          secret: newSecret(),
          ...NEW_STATE,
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
  pause(wiki: string, name: string, reason = "An admin paused it."): Remote {
    return this.setState(wiki, name, { paused: reason, rewritten: false });
  }

  resume(wiki: string, name: string): Remote {
    return this.setState(wiki, name, { paused: null, rewritten: false });
  }

  setState(wiki: string, name: string, state: Partial<RemoteState>): Remote {
    return this.db.write(() => this.write({ ...this.get(wiki, name), ...state }));
  }

  private store(old: Remote, changes: RemoteChanges): Remote {
    const direction = DIRECTIONS.find((known) => known === (changes.direction || old.direction));
    if (!direction) throw new AccountError("BAD_INPUT", "The direction is both, pull or push.");
    const url = changes.url || old.url;
    checkUrl(url);
    // What the host once had is remembered by its address, so under another the rewrite would go unnoticed.
    if (old.rewritten && withoutCredentials(url) !== withoutCredentials(old.url)) {
      throw new AccountError(
        "BAD_INPUT",
        `The host of “${old.name}” was rewritten. Follow it, or send it the old history, before you change its address.`,
      );
    }
    const branch = changedBranch(changes.branch, old.branch);
    return this.write({
      ...old,
      direction,
      url,
      branch,
      pushBranch: changedBranch(changes.pushBranch, old.pushBranch),
      learnedBranch: branch === old.branch ? old.learnedBranch : null,
      secret: changes.secret || old.secret,
    });
  }

  private write(remote: Remote): Remote {
    this.db.sql.run(
      `REPLACE INTO remotes (${COLUMNS}, push_branch, learned_branch) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      remote.wiki,
      remote.name,
      remote.url,
      remote.branch,
      remote.direction,
      remote.secret,
      remote.paused,
      Number(remote.rewritten),
      Number(remote.restored),
      Number(remote.upgraded),
      remote.pushBranch,
      remote.learnedBranch,
    );
    return remote;
  }
}
