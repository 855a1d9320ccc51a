import type { Commit } from "./commit.ts";
import type { Person } from "./signature.ts";

/** An empty part is left as the commit has it. */
type Replacement = Person;

/** `Proper Name <proper@address> Commit Name <commit@address>`, of which only one address is required. */
const LINE = /^([^<]*)<([^>]+)>(?:([^<]*)<([^>]*)>)?/;
const ANY_NAME = "";

/** Git ignores the case of ASCII letters only. */
function lowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** A `.mailmap` file, which gives one name and address to a person who has committed under several. */
export class Mailmap {
  /** By the address in a commit, and then by its name, both in lower case. */
  private readonly replacements = new Map<string, Map<string, Replacement>>();

  constructor(text: string) {
    for (const line of text.split("\n")) {
      const parts = line.startsWith("#") ? null : LINE.exec(line);
      if (!parts) continue;
      const [, name = "", email = "", oldName = "", oldEmail] = parts;
      if (oldEmail === undefined) this.add(email, ANY_NAME, { name: name.trim(), email: "" });
      else this.add(oldEmail, oldName.trim(), { name: name.trim(), email });
    }
  }

  map<P extends Person>(person: P): P {
    const byName = this.replacements.get(lowerCase(person.email));
    const proper = byName?.get(lowerCase(person.name)) ?? byName?.get(ANY_NAME);
    if (!proper) return person;
    return { ...person, name: proper.name || person.name, email: proper.email || person.email };
  }

  /** The commit as `git log` shows it. It is for display only: its id no longer follows from its content. */
  mapCommit(commit: Commit): Commit {
    if (this.replacements.size === 0) return commit;
    return { ...commit, author: this.map(commit.author), committer: this.map(commit.committer) };
  }

  /** The addresses, as commits have them, that may be given a name or address for which `matches` holds. */
  addressesMappedTo(matches: (proper: Person) => boolean): string[] {
    return [...this.replacements]
      .filter(([, byName]) => [...byName.values()].some(matches))
      .map(([address]) => address);
  }

  private add(oldEmail: string, oldName: string, proper: Replacement): void {
    const byName = this.replacements.get(lowerCase(oldEmail)) ?? new Map<string, Replacement>();
    this.replacements.set(lowerCase(oldEmail), byName);
    // Lines for an address alone add up. A line that gives a name too replaces an earlier one.
    const earlier = oldName === ANY_NAME ? byName.get(ANY_NAME) : undefined;
    byName.set(lowerCase(oldName), {
      name: proper.name || (earlier?.name ?? ""),
      email: proper.email || (earlier?.email ?? ""),
    });
  }
}
