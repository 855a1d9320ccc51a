import { NO_CONFLICT, NO_ORIGIN } from "../../wiki/drafts/draft.ts";
import { readText } from "../../wiki/page-text.ts";
import { findSuggestionBase, type Outcome } from "../../wiki/suggestions/outcome.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import { sendEditor } from "../editing/editor-screen.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "../layout/parts.ts";

const CLASH_WITHOUT_BASE: Notice = {
  kind: "warning",
  text: "The page has changed in the same places as this suggestion. The text below has the suggested wording there. Check those places before you go on.",
};

/** Opens the editor on what accepting would commit, or the conflict screen where there is a clash to settle. */
export async function editSuggestion(
  request: WebRequest,
  suggestion: Suggestion,
  { kind, tip, path, text }: Outcome,
  status = 200,
): Promise<void> {
  const { wiki } = request;
  const { after } = wiki.suggestions.fileChange(suggestion);
  const draft = {
    ...NO_CONFLICT,
    address: tip.shortAddress(path),
    text,
    message: suggestion.summary,
    base: tip.id,
    suggestion: `${suggestion.id}:${after.id}`,
  };
  if (kind === "taken") return sendEditor(request, { ...draft, origin: NO_ORIGIN }, {}, status);
  if (kind !== "clash") return sendEditor(request, draft, {}, status);

  const base = await findSuggestionBase(wiki, suggestion);
  if (!base) return sendEditor(request, draft, { notices: [CLASH_WITHOUT_BASE] }, status);
  const disputed = { text: readText(wiki, after).text, origin: `${base.id}:${suggestion.path}` };
  return sendEditor(request, { ...draft, ...disputed }, {}, status);
}
