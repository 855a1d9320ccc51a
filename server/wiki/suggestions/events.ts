import { Branch } from "../../git/branch.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Person } from "../../git/signature.ts";
import { checkMessage, checkWritable } from "../changes/checks.ts";
import type { Wiki } from "../wiki.ts";
import { messageOfEvent, SUGGESTION_REFS, type SuggestionEvent, toRecord } from "./record.ts";

export interface NewEvent {
  readonly event: Exclude<SuggestionEvent, "suggested" | "revised">;
  readonly by: Person;
  readonly comment?: string;
  /** The suggested blob as the person saw it. If it has been revised since, the event is refused. */
  readonly seen?: ObjectId;
  /** For "accepted": the commit that it became. */
  readonly result?: ObjectId;
}

/** Comments on a suggestion or closes it. Declining or withdrawing one that is closed already throws CONFLICT. */
export async function addSuggestionEvent(wiki: Wiki, id: string, newEvent: NewEvent): Promise<void> {
  const { event, by, comment = "", seen, result } = newEvent;
  checkWritable(wiki, []);
  await new Branch(wiki.repository, SUGGESTION_REFS + id).advance(async (tip) => {
    const latest = wiki.suggestions.at(id, tip);
    // "accepted" records what has already happened to the wiki, so it is never refused.
    if (event === "declined" || event === "withdrawn") wiki.suggestions.checkUnchanged(latest, seen);
    const state = event === "commented" ? latest.state : event;
    const record = { ...toRecord(latest), event, state, result: result ?? latest.result };
    const message = messageOfEvent(record, checkMessage(comment));
    return { changes: [], author: by, message, allowEmpty: true };
  });
}
