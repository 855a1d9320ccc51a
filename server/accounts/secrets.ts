import { createHash, randomBytes } from "node:crypto";
import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { DAY_MS } from "./lifetime.ts";
import type { Role } from "./roles.ts";

/** A link that lets someone in is only good while the admin who made it is one. */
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
  reset: AdminLink;
  /** Creates the first admin. */
  setup: Record<string, never>;
}

export type SecretKind = keyof Details;

export interface Secret<Kind extends SecretKind> {
  /** Names it in a list. It is no use for signing in. */
  readonly id: string;
  readonly user: string | null;
  readonly detail: Details[Kind];
  readonly created: number;
  readonly expires: number | null;
}

export const LIFETIMES: Record<SecretKind, number | null> = {
  session: 30 * DAY_MS,
  token: null,
  invitation: 7 * DAY_MS,
  reset: DAY_MS,
  setup: DAY_MS,
};
const COLUMNS = "substr(hash, 1, 8) AS id, user, detail, created, expires";

/** They are random and long, so a fast hash is enough. */
export function hashOfSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function newSecret(): string {
  return randomBytes(24).toString("hex");
}

/** Sign-ins, access tokens and one-time links. Each is shown once, when it is issued. */
export class Secrets {
  constructor(private readonly db: SiteDatabase) {}

  /** `lifetime` is in milliseconds. With null, the secret lasts until it is revoked. */
  issue<Kind extends SecretKind>(
    kind: Kind,
    user: string | null,
    detail: Details[Kind],
    lifetime: number | null = LIFETIMES[kind],
  ): string {
    const secret = (kind === "token" ? "bw_" : "") + newSecret();
    const now = Date.now();
    this.db.write(() => {
      this.db.sql.run("DELETE FROM secrets WHERE expires < ?", now);
      // An account that is used in another way no longer goes to the proxy's user of the same name.
      this.db.sql.run(
        "UPDATE users SET awaits_proxy = NULL WHERE name = ? AND awaits_proxy = 'unused'",
        user,
      );
      this.db.sql.run(
        "INSERT INTO secrets VALUES (?, ?, ?, ?, ?, ?)",
        hashOfSecret(secret),
        kind,
        user,
        JSON.stringify(detail),
        now,
        lifetime && now + lifetime,
      );
    });
    return secret;
  }

  /** Null if it is unknown, revoked or expired. */
  find<Kind extends SecretKind>(kind: Kind, secret: string): Secret<Kind> | null {
    const [found] = this.db.remember(`${kind} ${secret.slice(0, 100)}`, () =>
      this.select<Kind>("hash = ? AND kind = ?", hashOfSecret(secret), kind),
    );
    return found && (found.expires ?? Number.POSITIVE_INFINITY) > Date.now() ? found : null;
  }

  /** A sign-in lasts as long as it is used. True if it was extended, which happens once a day. */
  prolong(secret: string, { expires }: Secret<"session">): boolean {
    const fresh = Date.now() + (LIFETIMES.session ?? 0);
    if ((expires ?? 0) > fresh - DAY_MS) return false;
    this.db.write(() =>
      this.db.sql.run("UPDATE secrets SET expires = ? WHERE hash = ?", fresh, hashOfSecret(secret)),
    );
    return true;
  }

  list<Kind extends SecretKind>(kind: Kind, user: string | null): Secret<Kind>[] {
    return this.select(
      "kind = ? AND user IS ? AND coalesce(expires, 9e18) > ? ORDER BY created",
      kind,
      user,
      Date.now(),
    );
  }

  /** Ends a secret by its own value. False if it had already ended. */
  spend(secret: string): boolean {
    return (
      this.db.write(() => this.db.sql.run("DELETE FROM secrets WHERE hash = ?", hashOfSecret(secret)))
        .changes > 0
    );
  }

  revoke(kind: SecretKind, user: string | null, id: string): void {
    const remove = "DELETE FROM secrets WHERE kind = ? AND user IS ? AND substr(hash, 1, 8) = ?";
    const { changes } = this.db.write(() => this.db.sql.run(remove, kind, user, id));
    if (changes === 0)
      throw new AccountError("NOT_FOUND", `There is no ${kind} “${id}”. List them again: it may have ended.`);
  }

  /** Ends the invitations and reset links that this admin made, and those whose maker was not recorded. */
  revokeLinksFrom(admin: string): void {
    const remove = `DELETE FROM secrets WHERE kind IN ('invitation', 'reset')
      AND (detail ->> 'issuer' = ? OR detail ->> 'issuer' IS NULL)`;
    this.db.write(() => this.db.sql.run(remove, admin));
  }

  /** Ends a user's sign-ins, and any link that resets their password. Their tokens stay. */
  signOutEverywhere(user: string): void {
    this.db.write(() => this.db.sql.run("DELETE FROM secrets WHERE user = ? AND kind != 'token'", user));
  }

  private select<Kind extends SecretKind>(
    condition: string,
    ...values: (string | number | null)[]
  ): Secret<Kind>[] {
    const rows = this.db.sql.all<Omit<Secret<Kind>, "detail"> & { detail: string }>(
      `SELECT ${COLUMNS} FROM secrets WHERE ${condition}`,
      ...values,
    );
    return rows.map((row) => ({ ...row, detail: JSON.parse(row.detail) }));
  }
}
