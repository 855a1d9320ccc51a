import type { Accounts } from "./accounts.ts";
import { allows, highest, type Role } from "./roles.ts";
import type { User } from "./user.ts";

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

/** Works out what people may really do on one wiki, and says why. `policy.ts` has the rules that this explains. */
export class EffectiveAccess {
  private constructor(
    private readonly accounts: Accounts,
    private readonly wiki: string,
    private readonly isFirstWiki: boolean,
    /** What visitors may do here unless a grant says otherwise. */
    private readonly anonymousByDefault: Role,
    /** True if the server's `--anonymous` decides what visitors may do here, because no grant does. */
    readonly followsSetting: boolean,
  ) {}

  /** `anonymous` is the server's `--anonymous`, which applies to the first wiki alone. */
  static async load(accounts: Accounts, wikiName: string, anonymous: Role): Promise<EffectiveAccess> {
    const { name } = await accounts.wikis.get(wikiName);
    const first = await accounts.wikis.findFirst();
    const grants = await accounts.grants.list(name);
    const isFirst = name === first?.name;
    const followsSetting = isFirst && !grants.some(({ who }) => who === "anonymous");
    return new EffectiveAccess(accounts, name, isFirst, isFirst ? anonymous : "none", followsSetting);
  }

  /** `who` is written as in a grant. For a group or `signed-in`, it returns the least that each of its people has. */
  async find(who: string): Promise<Access> {
    if (who === "anonymous") return this.findGranted(who, null);
    if (who === "signed-in" || who.startsWith("@")) return this.findGranted(who, []);
    return this.findForUser(await this.accounts.users.get(who));
  }

  async findForUser(user: User): Promise<Access> {
    if (user.disabled) return { role: "none", reason: "the account is disabled" };
    if (user.admin) return { role: "admin", reason: "they are an admin of the server" };
    const granted = await this.findGranted(user.name, user.groups);
    const given = this.isFirstWiki ? user.givenRole : null;
    if (!given || allows(granted.role, given)) return granted;
    return { role: given, reason: "the application around the wiki gives it to them" };
  }

  /** Call it after a grant. Returns a sentence if `who` has another role than the one just given, and otherwise null. */
  async explainDifference(who: string, given: Role): Promise<string | null> {
    const { role, reason } = await this.find(who);
    if (role === given) return null;
    const has = role === "none" ? "no access to" : `the role “${role}” on`;
    return `${describeHolder(who)} still has ${has} ${this.wiki}, because ${reason}.`;
  }

  /** `groups` is null for a visitor. */
  private async findGranted(who: string, groups: readonly string[] | null): Promise<Access> {
    const grantee = groups === null ? null : { name: who, groups };
    const grants = await this.accounts.grants.reaching(this.wiki, grantee, this.anonymousByDefault);
    const role = highest(grants.map((grant) => grant.role));
    const sources = grants.filter((grant) => grant.role === role).map((grant) => grant.who);
    if (role === "none" || sources.includes(who)) return { role, reason: null };

    const names = sources.map((source) => this.describeSource(source));
    const verb = names.length === 1 ? "has" : "have";
    return { role, reason: `${names.join(" and ")} ${verb} that role` };
  }

  private describeSource(who: string): string {
    return who === "anonymous" && this.followsSetting ? "anonymous (by the server's setting)" : who;
  }
}
