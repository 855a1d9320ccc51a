import { queryOne } from "./dom.ts";

/** A version chosen as "To" stays chosen on the older pages of a history. */
export function carryChoiceAcrossPages(): void {
  const older = queryOne<HTMLAnchorElement>(".pager [rel=next]");
  queryOne(".history")?.addEventListener("change", ({ target }) => {
    if (!older || !(target instanceof HTMLInputElement) || target.name !== "to") return;
    const url = new URL(older.href);
    url.searchParams.set("to", target.value);
    older.href = url.href;
  });
}
