import type { Finding } from "../site/first-wiki.ts";
import type { Estate } from "../site/manage-wikis.ts";
import type { Place } from "../site/site-paths.ts";
import { CodedError } from "../support/errors.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { requireOwner } from "./owner.ts";

type Doubt = NonNullable<Finding["doubt"]>;

function explainDoubt({ data }: Place): string {
  return `${data} comes from an earlier Barewiki, which did not record the branch and folder that it served. Start the server once, with its usual options, to record them.`;
}

/** For a command that goes on with the whole repository where the data folder can't say what is served. */
export function warnOfDoubt(place: Place): () => void {
  return () =>
    console.error(`${explainDoubt(place)} Until then, the whole repository is taken to be the wiki.`);
}

/** For a command that hands the wiki to others. It stops if the server is known to have served something else. */
export function stopIfInDoubt(place: Place): (doubt: Doubt) => void {
  return (doubt) => {
    // Someone who names the repository has said what they mean.
    if (doubt === "no-trace" || place.repo !== undefined) return warnOfDoubt(place)();
    throw new CodedError("NOT_RECORDED", `${explainDoubt(place)} Nothing was published.`);
  };
}

/** Opens a wiki as its server has it, without its index, to exchange changes with a remote. */
export async function openForSync({ place, settings }: Estate, name: string): Promise<Wiki> {
  requireOwner(place);
  const { openChosenWiki } = await import("../site/open-wiki.ts");
  const options = { indexed: false, onDoubt: stopIfInDoubt(place) };
  // No variable may send another branch to the remote than the recorded one.
  return openChosenWiki({ ...place, asked: {} }, settings, name, options);
}
