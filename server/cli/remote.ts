import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { DIRECTIONS, type Remote, type RemoteChanges, type Remotes } from "../accounts/remotes.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import { printable } from "../text/printable.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { subcommand, withExamples } from "./options.ts";
import { openForSync } from "./served-wiki.ts";
import { chosenRecord, printRows, WIKI_HELP, type WikiFlags, withDataFolder } from "./with-data-folder.ts";

type RemoteFlags = Pick<WikiFlags, "data" | "wiki"> & Omit<RemoteChanges, "url">;

const URL_EXAMPLE = "origin git@github.com:team/wiki.git";

function withWiki(flags: RemoteFlags, work: (site: SiteData, wiki: string) => void): Promise<void> {
  return withDataFolder(flags, (site) => work(site, chosenRecord(site, flags).name), { needsWiki: true });
}

/** For the verbs that reach the host and change the wiki's repository. */
function withOpenWiki(
  flags: RemoteFlags,
  name: string,
  work: (remotes: Remotes, wiki: Wiki, remote: Remote) => Promise<void>,
): Promise<void> {
  return withDataFolder(flags, async (site) => {
    const { accounts } = site;
    const record = chosenRecord(site, flags);
    const remote = accounts.remotes.get(record.name, name);
    const wiki = await openForSync(site, record.name);
    await work(accounts.remotes, wiki, remote).finally(() => wiki.close());
  });
}

async function follow(name: string, flags: RemoteFlags): Promise<void> {
  const { followRemote } = await import("../site/sync-remote.ts");
  await withOpenWiki(flags, name, async (remotes, wiki, remote) => {
    console.log(printable(await followRemote(remotes, wiki, remote)));
  });
}

async function resume(name: string, flags: RemoteFlags & { merge?: true }): Promise<void> {
  if (!flags.merge) return withWiki(flags, ({ accounts }, wiki) => accounts.remotes.resume(wiki, name));
  const { resumeAndMerge } = await import("../site/sync-remote.ts");
  await withOpenWiki(flags, name, resumeAndMerge);
}

function listRow({ wiki, name, url, direction, branch, pushBranch, paused }: Remote): string[] {
  const pause = paused === null ? "" : `paused: ${paused}`;
  return [wiki, name, withoutCredentials(url), direction, branch ?? "", pushBranch ?? "", pause];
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
      .option("--branch <NAME>", "the remote's branch (default: the host's default branch)")
      .option("--push-branch <NAME>", "push to this branch instead, where the host protects the other")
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
      withWiki(flags, ({ accounts }, wiki) => accounts.remotes.pause(wiki, name)),
  );
  verb("resume <name>", "go on syncing with a paused remote", "origin")
    .option("--merge", "if the host's history was rewritten, send it back what was removed")
    .action(resume);
  verb("follow <name>", "take over a host's rewritten history, and keep the unpushed edits", "origin").action(
    follow,
  );
  verb("list", "list the remotes of all wikis, or of one", "").action((flags: RemoteFlags) =>
    withDataFolder(flags, ({ accounts }) =>
      printRows(accounts.remotes.list(flags.wiki && accounts.wikis.get(flags.wiki).name).map(listRow)),
    ),
  );
}
