import { createHash, randomBytes } from "node:crypto";
import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { DAY_MS } from "./lifetime.ts";
import { nameKey } from "./name-key.ts";
import type { Role } from "./roles.ts";
import type { SecretsTable } from "./schema.ts";

/** A link that lets someone in works only while the admin who made it is still an admin. */
interface AdminLink {
  /** That admin's name. Links from version 0.1 lack it. */
  readonly issuer?: string;
}

/** What each kind of secret carries. */
interface Details {
  session: Record<string, never>;
  token: { readonly label: string; readonly readOnly: boolean };
  /** Creates an account, with this role on that wiki. */
  invitation: AdminLink & { readonly wiki: string; readonly role: Role };
  /** Sets a new password. */
  reset: AdminLink;
  /** Creates the first admin. */
  setup: Record<string, never>;
}

export type SecretKind = keyof Details;

export interface Secret<Kind extends SecretKind> {
  /** Names it in a list. Nobody can sign in with it. */
  readonly id: string;
  readonly user: string | null;
  readonly detail: Details[Kind];
  readonly created: number;
  /** Null if it lasts until it is revoked. */
  readonly expires: number | null;
}

export const LIFETIMES = {
  session: 30 * DAY_MS,
  token: null,
  invitation: 7 * DAY_MS,
  reset: DAY_MS,
  setup: DAY_MS,
} satisfies Record<SecretKind, number | null>;

/** Secrets are random and long, so a fast hash is enough. */
export function hashOfSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function newSecret(): string {
  return randomBytes(24).toString("hex");
}

/**
 * Sign-ins, access tokens and one-time links. Only a hash is stored, so each is shown once, when it is issued.
 * `user` is always a name as the account spells it, or null for a link that belongs to no account.
 */
export class Secrets {
  constructor(private readonly db: SiteDatabase) {}

  /** Returns the new secret. `lifetime` is in milliseconds. With null, it lasts until it is revoked. */
  async issue<Kind extends SecretKind>(
    kind: Kind,
    user: string | null,
    detail: Details[Kind],
    lifetime: number | null = LIFETIMES[kind],
  ): Promise<string> {
    const secret = kind === "token" ? `bw_${newSecret()}` : newSecret();
    const created = Date.now();
    const expires = lifetime === null ? null : created + lifetime;
    const row = { hash: hashOfSecret(secret), kind, user, detail: JSON.stringify(detail), created, expires };
    await this.db.write(async (db) => {
      await db.deleteFrom("secrets").where("expires", "<", created).execute();
      await db.insertInto("secrets").values(row).execute();
      // The account is now in use, so the proxy's user of the same name may no longer claim it.
      await db
        .updateTable("users")
        .set({ awaitsProxy: null })
        .where("name", "=", user)
        .where("awaitsProxy", "=", "unused")
        .execute();
    });
    return secret;
  }

  /** Returns null if it is unknown, revoked or expired. */
  async find<Kind extends SecretKind>(kind: Kind, secret: string): Promise<Secret<Kind> | null> {
    // No real secret is this long, and a made-up one must not fill the cache.
    const key = `${kind} ${secret.slice(0, 100)}`;
    const found = await this.db.readCached(key, async (db) => {
      const row = await db
        .selectFrom("secrets")
        .selectAll()
        .where("hash", "=", hashOfSecret(secret))
        .where("kind", "=", kind)
        .executeTakeFirst();
      return row && fromRow<Kind>(row);
    });
    return found && !hasExpired(found) ? found : null;
  }

  /** Extends a sign-in that is in use, at most once a day. Returns true if it did. */
  async prolong(secret: string, session: Secret<"session">): Promise<boolean> {
    const expires = Date.now() + LIFETIMES.session;
    if ((session.expires ?? 0) > expires - DAY_MS) return false;
    await this.db.write((db) =>
      db.updateTable("secrets").set({ expires }).where("hash", "=", hashOfSecret(secret)).execute(),
    );
    return true;
  }

  /** Returns one user's that have not expired, oldest first. */
  async list<Kind extends SecretKind>(kind: Kind, user: string | null): Promise<Secret<Kind>[]> {
    return toUnexpired(await this.selectRows(kind, user));
  }

  /** As `list`, for all users. */
  async listAll<Kind extends SecretKind>(kind: Kind): Promise<Secret<Kind>[]> {
    return toUnexpired(await this.selectRows(kind));
  }

  /** Ends the secret that is given. Returns false if it had already ended. */
  async spend(secret: string): Promise<boolean> {
    return this.deleteByHash(hashOfSecret(secret));
  }

  /** Ends the secret with this id. Throws if the user has none. */
  revoke(kind: SecretKind, user: string | null, id: string): Promise<void> {
    return this.db.write(async () => {
      const count = await this.deleteMatching(kind, (secret) => secret.id === id, user);
      if (count > 0) return;
      throw new AccountError("NOT_FOUND", `There is no ${kind} “${id}”. List them again: it may have ended.`);
    });
  }

  /** Ends the invitations and reset links that this admin made, and those whose maker was not recorded. */
  revokeLinksFrom(admin: string): Promise<void> {
    const isTheirs = ({ detail }: { detail: AdminLink }): boolean =>
      !detail.issuer || detail.issuer === admin;
    return this.db.write(async () => {
      await this.deleteMatching("invitation", isTheirs);
      await this.deleteMatching("reset", isTheirs);
    });
  }

  async revokeInvitationsTo(wiki: string): Promise<void> {
    await this.deleteMatching("invitation", ({ detail }) => nameKey(detail.wiki) === nameKey(wiki));
  }

  /** Ends a user's sign-ins, and any link that resets their password. Their tokens stay. */
  async signOutEverywhere(user: string): Promise<void> {
    await this.db.write((db) =>
      db.deleteFrom("secrets").where("user", "=", user).where("kind", "!=", "token").execute(),
    );
  }

  /** Without `user`, it returns the rows of all users. */
  private selectRows(kind: SecretKind, user?: string | null): Promise<SecretsTable[]> {
    return this.db.read((db) => {
      const query = db.selectFrom("secrets").selectAll().where("kind", "=", kind).orderBy("created");
      if (user === undefined) return query.execute();
      return query.where("user", user === null ? "is" : "=", user).execute();
    });
  }

  /** Returns how many it deleted. They are matched here and not in SQL, because each engine reads JSON differently. */
  private deleteMatching<Kind extends SecretKind>(
    kind: Kind,
    matches: (secret: Secret<Kind>) => boolean,
    user?: string | null,
  ): Promise<number> {
    return this.db.write(async () => {
      const rows = await this.selectRows(kind, user);
      const matching = rows.filter((row) => matches(fromRow(row)));
      for (const { hash } of matching) await this.deleteByHash(hash);
      return matching.length;
    });
  }

  private async deleteByHash(hash: string): Promise<boolean> {
    const { numDeletedRows } = await this.db.write((db) =>
      db.deleteFrom("secrets").where("hash", "=", hash).executeTakeFirst(),
    );
    return numDeletedRows > 0;
  }
}

function fromRow<Kind extends SecretKind>({
  hash,
  user,
  detail,
  created,
  expires,
}: SecretsTable): Secret<Kind> {
  return { id: hash.slice(0, 8), user, detail: JSON.parse(detail), created, expires };
}

function hasExpired({ expires }: { expires: number | null }): boolean {
  return expires !== null && expires <= Date.now();
}

function toUnexpired<Kind extends SecretKind>(rows: SecretsTable[]): Secret<Kind>[] {
  return rows.filter((row) => !hasExpired(row)).map(fromRow<Kind>);
}
