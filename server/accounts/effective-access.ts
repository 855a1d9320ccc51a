import type { Accounts } from "./accounts.ts";
import type { Grant } from "./grants.ts";
import { allows, highest, type Role } from "./roles.ts";
import type { User } from "./users.ts";

/** The role that someone really has on a wiki, all grants considered. */
export interface Access {
  readonly role: Role;
  /** Follows "because", as in "@editors has that role". Null if the role is from their own grant, or they have none. */
  readonly reason: string | null;
}

function describeHolder(who: string): string {
  if (who === "signed-in") return "Everyone who is signed in";
  return who.startsWith("@") ? `Everyone in ${who}` : who;
}

/** Works out what people may really do on one wiki, and says why. */
export class EffectiveAccess {
  /** The server's `--anonymous`, which speaks for the first wiki alone. */
  private readonly setting: Role;
  private readonly isFirstWiki: boolean;
  private readonly wiki: string;

  constructor(
    private readonly accounts: Accounts,
    wiki: string,
    anonymous: Role,
  ) {
    this.wiki = accounts.wikis.get(wiki).name;
    this.isFirstWiki = this.wiki === accounts.wikis.list()[0]?.name;
    this.setting = this.isFirstWiki ? anonymous : "none";
  }

  /** True if the server's `--anonymous` decides what visitors may do here, because no grant does. */
  get followsSetting(): boolean {
    return this.isFirstWiki && !this.accounts.grants.list(this.wiki).some(({ who }) => who === "anonymous");
  }

  /** `who` is written as in a grant. For a group or `signed-in`, the result is the least that each of its people has. */
  find(who: string): Access {
    const { grants, users } = this.accounts;
    if (who === "anonymous") return this.best(who, grants.reaching(this.wiki, null, this.setting));
    if (who === "signed-in" || who.startsWith("@"))
      return this.best(who, grants.reaching(this.wiki, { name: who, groups: [] }, this.setting));
    return this.findForUser(users.get(who));
  }

  /** Call it after a grant. Returns a sentence if `who` has another role than the one just given, and otherwise null. */
  explainDifference(who: string, given: Role): string | null {
    const { role, reason } = this.find(who);
    if (role === given) return null;
    const has = role === "none" ? "no access to" : `the role “${role}” on`;
    return `${describeHolder(who)} still has ${has} ${this.wiki}, because ${reason}.`;
  }

  private findForUser(user: User): Access {
    if (user.disabled) return { role: "none", reason: "the account is disabled" };
    if (user.admin) return { role: "admin", reason: "they are an admin of the server" };
    const granted = this.best(user.name, this.accounts.grants.reaching(this.wiki, user, this.setting));
    const given = this.isFirstWiki ? user.givenRole : null;
    if (!given || allows(granted.role, given)) return granted;
    return { role: given, reason: "the application around the wiki gives it to them" };
  }

  private best(who: string, reaching: readonly Grant[]): Access {
    const role = highest(reaching.map((grant) => grant.role));
    const sources = reaching.filter((grant) => grant.role === role).map((grant) => grant.who);
    if (role === "none" || sources.includes(who)) return { role, reason: null };
    const named = sources.map((source) =>
      source === "anonymous" && this.followsSetting ? "anonymous (by the server's setting)" : source,
    );
    return { role, reason: `${named.join(" and ")} ${named.length === 1 ? "has" : "have"} that role` };
  }
}
