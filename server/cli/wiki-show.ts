import type { Command } from "commander";
import type { WorkTreePlace } from "../git/work-trees.ts";
import { type Flags, readOptions, subcommand } from "./options.ts";
import { warnOfDoubt } from "./served-wiki.ts";
import { printRows } from "./with-data-folder.ts";

export function addShow(wiki: Command): void {
  const description = "show the repository, work tree, branch and folder of a wiki";
  subcommand(wiki, "show [name]", description, "main").action(show);
}

async function show(name: string | undefined, flags: Flags): Promise<void> {
  const { paths, settings } = readOptions(undefined, { data: flags.data, wiki: name });
  const { openChosenWiki } = await import("../site/open-wiki.ts");
  const wiki = await openChosenWiki(paths, settings, name, { indexed: false, onDoubt: warnOfDoubt(paths) });
  printRows([
    ["data", paths.data],
    ["repository", wiki.repository.layout.commonDir],
    ["work tree", describeWorkTree(wiki.workTree?.place)],
    ["branch", wiki.branch.name],
    ["folder", wiki.subdir || "."],
  ]);
  await wiki.close();
}

function describeWorkTree(workTree: WorkTreePlace | undefined): string {
  if (!workTree) return "none has the branch";
  if (workTree.state === "unknown") return "unknown";
  return workTree.state === "gone" ? `${workTree.folder} (gone)` : workTree.folder;
}
