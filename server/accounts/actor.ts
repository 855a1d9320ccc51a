import type { Person } from "../git/signature.ts";
import type { Role } from "./roles.ts";
import type { User } from "./user.ts";

/** Who someone is, before their roles have been looked up. */
export interface Identity {
  /**
   * How they were recognised. "local" is the person at the machine of a server without accounts. "proxy" also covers
   * an application around the wiki. "nobody" has sent a token that is not valid, or has a disabled account.
   */
  readonly by: "local" | "session" | "token" | "proxy" | "anonymous" | "nobody";
  /** Null if they have no account. */
  readonly user: User | null;
  /** Whose name their commits bear. */
  readonly author: Person;
  /** The most that they may do, whatever they are granted. It is "read" for a read-only token. */
  readonly maxRole: Role;
  /** What "nobody" is told. */
  readonly refusal?: Refusal;
}

export interface Refusal {
  readonly code: "UNAUTHENTICATED" | "FORBIDDEN";
  readonly message: string;
}

/**
 * Who someone is and what they may do. `findActor` makes one, and `policy.ts` answers questions about it. It is plain
 * data that does not follow later changes, so whatever keeps a connection open has to find its actor again.
 */
export interface Actor extends Identity {
  /** Their role on each wiki that they may at least read, by the wiki's name. */
  readonly roles: Readonly<Record<string, Role>>;
  /** Marks the suggestions that are theirs. It is "" for a visitor who has not made one. */
  readonly ownerKey: string;
}
