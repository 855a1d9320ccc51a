import type { PathEntry } from "../../git/lookup.ts";
import { type Content, renderPage } from "../../wiki/rendering.ts";
import { type SpecialPage, specialPage } from "../../wiki/surroundings.ts";
import { whyUnreadable } from "../../wiki/unreadable.ts";
import type { WebView } from "../http/web-view.ts";
import type { Reader } from "./viewer.ts";

/** A sidebar, a header or a footer. */
export interface Surrounding {
  readonly kind: SpecialPage;
  readonly html: string;
  readonly editHref: string | null;
  /** True if it holds math or a diagram. */
  readonly drawn: boolean;
  /** True if its links may lead elsewhere before the next commit, so that it must not be cached. */
  readonly provisional: boolean;
}

/** Returns null if there is none. One that can't be rendered is left out too, so that it doesn't break every page. */
export async function renderSurrounding(
  { may }: Reader,
  view: WebView,
  folder: string,
  kind: SpecialPage,
): Promise<Surrounding | null> {
  const { snapshot, urls } = view;
  const file = specialPage(snapshot, folder, kind);
  if (!file) return null;
  const content = await renderIfReadable(view, file);
  if (content?.kind !== "rendered") return null;
  const isEditable = may.edit && urls.rev === null;
  return {
    kind,
    html: content.html,
    editHref: isEditable ? urls.to("edit", snapshot.shortAddress(file.path)) : null,
    drawn: content.drawn,
    provisional: content.provisional || content.crosses,
  };
}

async function renderIfReadable(view: WebView, file: PathEntry): Promise<Content | null> {
  try {
    return await renderPage(view, file, { use: "part" });
  } catch (error) {
    if (whyUnreadable(error)) return null;
    throw error;
  }
}
