import { queryOne } from "./dom.ts";

/** Keeps the version that is chosen as "To" chosen on the older pages of a history, by adding it to their link. */
export function carryChoiceAcrossPages(): void {
  const olderLink = queryOne<HTMLAnchorElement>(".pager [rel=next]");
  queryOne(".history")?.addEventListener("change", ({ target }) => {
    if (!olderLink || !(target instanceof HTMLInputElement) || target.name !== "to") return;
    const url = new URL(olderLink.href);
    url.searchParams.set("to", target.value);
    olderLink.href = url.href;
  });
}
