import { renderPage } from "../../wiki/rendering.ts";
import { type SpecialPage, specialPage } from "../../wiki/surroundings.ts";
import { whyUnreadable } from "../../wiki/unreadable.ts";
import type { WebView } from "../http/web-view.ts";
import type { Reader } from "./viewer.ts";

/** A sidebar, a header or a footer. */
export interface Surrounding {
  readonly kind: SpecialPage;
  readonly html: string;
  readonly editHref: string | null;
  readonly drawn: boolean;
  readonly provisional: boolean;
}

/** Null if there is none. One that can't be rendered is left out, so that it doesn't take every page down. */
export async function renderSurrounding(
  reader: Reader,
  view: WebView,
  folder: string,
  kind: SpecialPage,
): Promise<Surrounding | null> {
  const { snapshot, urls } = view;
  const file = specialPage(snapshot, folder, kind);
  if (!file) return null;
  const content = await renderPage(view, file, { use: "part" }).catch((error: unknown) => {
    if (whyUnreadable(error)) return null;
    throw error;
  });
  if (content?.kind !== "rendered") return null;
  const editHref =
    reader.may.edit && urls.rev === null ? urls.to("edit", snapshot.shortAddress(file.path)) : null;
  return {
    kind,
    html: content.html,
    editHref,
    drawn: content.drawn,
    provisional: content.provisional || content.crosses,
  };
}
