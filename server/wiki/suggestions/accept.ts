import type { Person } from "../../git/signature.ts";
import { checkMessage } from "../changes/checks.ts";
import { type Saved, savePage } from "../changes/save.ts";
import { WikiError } from "../errors.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { addSuggestionEvent } from "./events.ts";
import type { Outcome } from "./outcome.ts";
import type { Suggestion } from "./record.ts";

/** Identifies the version of the page that an outcome is for. A change to another page leaves it the same. */
export function pageVersion({ page, path }: Outcome): string {
  return `${page?.id ?? ""}:${path}`;
}

export function pageHasChanged(): WikiError {
  return new WikiError(
    "CONFLICT",
    "The page has changed since you looked at this suggestion. Below is what accepting it would do now.",
  );
}

/**
 * Commits exactly the text of `outcome`, in the name of the suggestion's author. If the page changes first, this
 * throws CONFLICT and merges nothing, since nobody would have seen the result.
 */
export async function acceptSuggestion(
  wiki: Wiki,
  suggestion: Suggestion,
  { tip, path, page, text }: Outcome,
  { by, comment }: { readonly by: Person; readonly comment: string },
): Promise<Saved> {
  // Checked first: if it were refused after the save, the suggestion would stay open with its text in the page.
  checkMessage(comment);
  const saved = await savePage(wiki, {
    base: tip,
    address: path,
    text,
    message: suggestion.summary,
    author: suggestion.author,
    committer: by,
    precondition(now: Snapshot) {
      if (now.file(path)?.id !== page?.id) throw pageHasChanged();
    },
  });
  await addSuggestionEvent(wiki, suggestion.id, {
    event: "accepted",
    by,
    comment,
    result: saved.commit ?? undefined,
  });
  return saved;
}
