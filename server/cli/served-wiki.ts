import type { Doubt } from "../site/first-wiki.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import type { SitePaths } from "../site/site-paths.ts";
import { CodedError } from "../support/errors.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { requireOwner } from "./owner.ts";

function explainDoubt({ data }: SitePaths): string {
  return `${data} comes from an earlier Barewiki, which did not record the branch and folder that it served. Start the server once, with its usual options, to record them.`;
}

/** Returns an `onDoubt` that warns, after which the command goes on with the whole repository. */
export function warnOfDoubt(paths: SitePaths): () => void {
  return () =>
    console.error(`${explainDoubt(paths)} Until then, the whole repository is taken to be the wiki.`);
}

/** Returns an `onDoubt` for a command that publishes. It throws if the server is known to have served something else. */
export function stopIfInDoubt(paths: SitePaths): (doubt: Doubt) => void {
  return (doubt) => {
    // Someone who names the repository has said what they mean.
    if (doubt === "no-trace" || paths.repo !== undefined) return warnOfDoubt(paths)();
    throw new CodedError("NOT_RECORDED", `${explainDoubt(paths)} Nothing was published.`);
  };
}

/** Opens a wiki as its server has it, without its catalog, to exchange changes with a remote. */
export async function openForSync({ paths, settings }: SiteData, name: string): Promise<Wiki> {
  requireOwner(paths);
  const { openChosenWiki } = await import("../site/open-wiki.ts");
  const options = { indexed: false, onDoubt: stopIfInDoubt(paths) };
  // `asked` is cleared, so that BAREWIKI_BRANCH can't send the remote another branch than the recorded one.
  return openChosenWiki({ ...paths, asked: {} }, settings, name, options);
}
