import type { Save } from "../changes/save.ts";
import type { Wiki } from "../wiki.ts";
import { addSuggestionEvent, type NewEvent } from "./events.ts";
import { createSuggestion, reviseSuggestion } from "./suggest.ts";
import { Suggestions } from "./suggestions.ts";

/** @deprecated Call the functions that these methods call. */
export class OldMethods extends Suggestions {
  constructor(private readonly wiki: Wiki) {
    super(wiki.branch, wiki.subdir);
  }

  changeOf = this.fileChange;
  add = (id: string, event: NewEvent): Promise<void> => addSuggestionEvent(this.wiki, id, event);
  create = (save: Save, owner: string): Promise<string> => createSuggestion(this.wiki, save, owner);
  revise = (id: string, save: Save, seen?: string): Promise<void> =>
    reviseSuggestion(this.wiki, id, save, seen);
}
