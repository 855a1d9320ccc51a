import { findTitles } from "../../catalog/titles.ts";
import { askCatalog } from "../../wiki/ask-catalog.ts";
import type { WebRequest } from "../http/request.ts";
import { pageRow } from "../layout/list.ts";

/** For the quick switcher. */
export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { value, incomplete } = await askCatalog(view.wiki, "pages", (sql) =>
    findTitles(sql, request.query("q") ?? "", 8),
  );
  request.forbidCaching();
  request.res.json({ items: (value ?? []).map((page) => pageRow(view, page)), complete: !incomplete });
}
