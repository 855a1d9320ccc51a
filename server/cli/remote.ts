import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { DIRECTIONS, type RemoteChanges } from "../accounts/remotes.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import type { Estate } from "../site/manage-wikis.ts";
import { chosenRecord, printRows, WIKI_HELP, type WikiFlags, withEstate } from "./estate.ts";
import { subcommand, withExamples } from "./options.ts";

type RemoteFlags = Pick<WikiFlags, "data" | "wiki"> & Omit<RemoteChanges, "url">;

const URL_EXAMPLE = "origin git@github.com:team/wiki.git";

function withWiki(flags: RemoteFlags, work: (estate: Estate, wiki: string) => void): Promise<void> {
  return withEstate(flags, (estate) => work(estate, chosenRecord(estate, flags).name), { needsWiki: true });
}

/** A path is recorded whole, because the server may run from another folder. */
const absolute = (url: string | undefined): string | undefined =>
  url && existsSync(url) ? resolve(url) : url;

export function addRemote(program: Command): void {
  const remote = withExamples(
    program.command("remote").description("manage the git remotes that a wiki syncs with"),
    `\nbarewiki remote add ${URL_EXAMPLE}`,
  );
  const verb = (usage: string, description: string, example: string): Command =>
    subcommand(remote, usage, description, example).option("--wiki <NAME>", WIKI_HELP);
  const withSettings = (command: Command): Command =>
    command
      .option("--branch <NAME>", "the remote's branch (default: the wiki's own)")
      .addOption(new Option("--direction <WAY>", "which way changes go (default: both)").choices(DIRECTIONS))
      .option("--secret <TEXT>", "what its webhook is signed with (default: a new one)");

  withSettings(
    verb("add <name> [url]", "add a remote; given only a URL, it is called origin", URL_EXAMPLE),
  ).action((first: string, second: string | undefined, flags: RemoteFlags) =>
    withWiki(flags, ({ accounts }, wiki) =>
      accounts.remotes.add(wiki, second ? first : "origin", { ...flags, url: absolute(second ?? first) }),
    ),
  );
  withSettings(verb("set <name> [url]", "change a remote", "origin --direction pull")).action(
    (name: string, url: string | undefined, flags: RemoteFlags) =>
      withWiki(flags, ({ accounts }, wiki) =>
        accounts.remotes.set(wiki, name, { ...flags, url: absolute(url) }),
      ),
  );
  verb("remove <name>", "stop syncing with a remote", "origin").action((name: string, flags: RemoteFlags) =>
    withWiki(flags, ({ accounts }, wiki) => accounts.remotes.remove(wiki, name)),
  );
  verb("pause <name>", "neither fetch nor push until it is resumed", "origin").action(
    (name: string, flags: RemoteFlags) =>
      withWiki(flags, ({ accounts }, wiki) => accounts.remotes.pause(wiki, name, "An admin paused it.")),
  );
  verb("resume <name>", "go on syncing with a paused remote", "origin").action(
    (name: string, flags: RemoteFlags) =>
      withWiki(flags, ({ accounts }, wiki) => accounts.remotes.resume(wiki, name)),
  );
  verb("list", "list the remotes of all wikis, or of one", "").action((flags: RemoteFlags) =>
    withEstate(flags, ({ accounts }) =>
      printRows(
        accounts.remotes
          .list(flags.wiki && accounts.wikis.get(flags.wiki).name)
          .map((one) => [one.wiki, one.name, withoutCredentials(one.url), one.direction, one.branch ?? ""]),
      ),
    ),
  );
}
