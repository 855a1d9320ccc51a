import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { DIRECTIONS, type Remote, type RemoteChanges, type Remotes } from "../accounts/remotes.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import { printable } from "../text/printable.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { subcommand, withExamples } from "./options.ts";
import { openForSync } from "./served-wiki.ts";
import {
  chosenRecord,
  listRemotes,
  printRows,
  WIKI_HELP,
  type WikiFlags,
  withDataFolder,
  withWikis,
} from "./with-data-folder.ts";

type RemoteFlags = Pick<WikiFlags, "data" | "wiki"> & Omit<RemoteChanges, "url">;

const URL_EXAMPLE = "origin git@github.com:team/wiki.git";

export function addCommand(program: Command): void {
  const remote = withExamples(
    program.command("remote").description("manage the git remotes that a wiki syncs with"),
    `\nbarewiki remote add ${URL_EXAMPLE}`,
  );
  const verb = (usage: string, description: string, example: string): Command =>
    subcommand(remote, usage, description, example).option("--wiki <NAME>", WIKI_HELP);

  const addHelp = "add a remote; given only a URL, it is called origin";
  withRemoteOptions(verb("add <name> [url]", addHelp, URL_EXAMPLE)).action(add);
  withRemoteOptions(verb("set <name> [url]", "change a remote", "origin --direction pull")).action(set);
  verb("remove <name>", "stop syncing with a remote", "origin").action(remove);
  verb("pause <name>", "neither fetch nor push until it is resumed", "origin").action(pause);
  verb("resume <name>", "go on syncing with a paused remote", "origin")
    .option("--merge", "if the host's history was rewritten, send it back what was removed")
    .action(resume);
  const followHelp = "take over a host's rewritten history, and keep the unpushed edits";
  verb("follow <name>", followHelp, "origin").action(follow);
  verb("list", "list the remotes of all wikis, or of one", "").action(list);
}

function withRemoteOptions(command: Command): Command {
  return command
    .option("--branch <NAME>", "the remote's branch (default: the host's default branch)")
    .option("--push-branch <NAME>", "push to this branch instead, where the host protects the other")
    .addOption(new Option("--direction <WAY>", "which way changes go (default: both)").choices(DIRECTIONS))
    .option("--secret <TEXT>", "what its webhook is signed with (default: a new one)");
}

function add(nameOrUrl: string, url: string | undefined, flags: RemoteFlags): Promise<void> {
  const name = url ? nameOrUrl : "origin";
  const changes = { ...flags, url: absoluteIfPath(url ?? nameOrUrl) };
  return changeRemotes(flags, (remotes, wiki) => remotes.add(wiki, name, changes));
}

function set(name: string, url: string | undefined, flags: RemoteFlags): Promise<void> {
  const changes = { ...flags, url: absoluteIfPath(url) };
  return changeRemotes(flags, (remotes, wiki) => remotes.set(wiki, name, changes));
}

function remove(name: string, flags: RemoteFlags): Promise<void> {
  return changeRemotes(flags, (remotes, wiki) => remotes.remove(wiki, name));
}

function pause(name: string, flags: RemoteFlags): Promise<void> {
  return changeRemotes(flags, (remotes, wiki) => remotes.pause(wiki, name));
}

async function resume(name: string, flags: RemoteFlags & { merge?: true }): Promise<void> {
  if (!flags.merge) return changeRemotes(flags, (remotes, wiki) => remotes.resume(wiki, name));
  const { resumeAndMerge } = await import("../site/sync-remote.ts");
  await withOpenWiki(flags, name, resumeAndMerge);
}

async function follow(name: string, flags: RemoteFlags): Promise<void> {
  const { followRemote } = await import("../site/sync-remote.ts");
  const summary = await withOpenWiki(flags, name, followRemote);
  console.log(printable(summary));
}

async function list(flags: RemoteFlags): Promise<void> {
  const remotes = await withDataFolder(flags, (site) => listRemotes(site, flags.wiki));
  printRows(remotes.map(remoteRow));
}

/** For the commands that change only the site database. `change` gets the name of the chosen wiki. */
function changeRemotes(
  flags: RemoteFlags,
  change: (remotes: Remotes, wiki: string) => Promise<unknown>,
): Promise<void> {
  return withWikis(flags, async (site) => {
    const record = await chosenRecord(site, flags);
    await change(site.accounts.remotes, record.name);
  });
}

/** For the commands that reach the host and change the wiki's repository. */
function withOpenWiki<T>(
  flags: RemoteFlags,
  name: string,
  work: (remotes: Remotes, wiki: Wiki, remote: Remote) => Promise<T>,
): Promise<T> {
  return withDataFolder(flags, async (site) => {
    const { remotes } = site.accounts;
    const record = await chosenRecord(site, flags);
    const remote = await remotes.get(record.name, name);
    const wiki = await openForSync(site, record.name);
    return work(remotes, wiki, remote).finally(() => wiki.close());
  });
}

function remoteRow({ wiki, name, url, direction, branch, pushBranch, paused }: Remote): string[] {
  const state = paused === null ? "" : `paused: ${paused}`;
  return [wiki, name, withoutCredentials(url), direction, branch ?? "", pushBranch ?? "", state];
}

/** A local path is stored as an absolute one, because the server may run from another folder. */
function absoluteIfPath(url: string | undefined): string | undefined {
  return url && existsSync(url) ? resolve(url) : url;
}
