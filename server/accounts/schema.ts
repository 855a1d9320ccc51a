// The tables of the site database, as the latest migration step leaves them. A name that is written in camel case
// here has underscores there: `displayName` is the column `display_name`. Times are milliseconds since 1970.
import type { Generated } from "kysely";
import type { Role } from "./roles.ts";

/** SQLite has no booleans, so true is stored as 1 and false as 0. */
type Flag = number;

export interface UsersTable {
  id: string;
  name: string;
  displayName: string;
  email: string;
  /** A hash of it. */
  password: string | null;
  admin: Flag;
  disabled: Flag;
  proxyName: string | null;
  awaitsProxy: "unused" | "upgraded" | null;
}

export interface SecretsTable {
  hash: string;
  kind: string;
  user: string | null;
  /** A JSON object. */
  detail: string;
  created: number;
  expires: number | null;
}

export interface WikisTable {
  /** The wiki with the lowest is the one at `/`. */
  position: Generated<number>;
  name: string;
  repo: string;
  workTree: string | null;
  branch: string | null;
  branchFromHead: Flag;
  subdir: string;
  knowledge: "recorded" | "unrecorded" | "in-doubt";
  revision: number;
  defaultTitle: string | null;
  title: string | null;
  home: string | null;
}

export interface RemotesTable {
  wiki: string;
  name: string;
  url: string;
  branch: string | null;
  pushBranch: string | null;
  learnedBranch: string | null;
  direction: "both" | "pull" | "push";
  secret: string;
  paused: string | null;
  rewritten: Flag;
  restored: Flag;
  upgraded: Flag;
}

export interface VouchedAccessTable {
  user: string;
  /** A JSON array of names. */
  groups: string;
  role: Role | null;
  expires: number;
}

/** A column that refers to a user, a group or a wiki holds its name exactly as that row spells it. */
export interface Schema {
  users: UsersTable;
  groups: { name: string };
  /** `team` is the name of a group. */
  members: { team: string; user: string };
  secrets: SecretsTable;
  wikis: WikisTable;
  grants: { wiki: string; who: string; role: Role };
  remotes: RemotesTable;
  vouchedAccess: VouchedAccessTable;
  /** It has at most one row. */
  proxyHeaders: { family: string };
}

/** The columns that are searched or sorted without regard to case. */
export type NameColumn =
  | "users.name"
  | "groups.name"
  | "members.team"
  | "members.user"
  | "grants.who"
  | "remotes.wiki"
  | "vouchedAccess.user";
