import type { Element } from "hast";
import type { FrontMatter } from "../front-matter.ts";
import { element } from "../html.ts";

/** The front matter that has no other use, folded away. Null if there is none. */
export function buildPropertyTable({ properties, aliases, unreadable }: FrontMatter): Element | null {
  const folded = (summary: string, content: Element): Element =>
    element("details", { className: ["md-properties"] }, [element("summary", {}, [summary]), content]);
  if (unreadable !== null) {
    const block = folded("Properties (not valid YAML)", element("pre", { tabIndex: 0 }, [unreadable]));
    block.properties.open = true;
    return block;
  }
  const all = aliases.length > 0 ? [["aliases", aliases.join(", ")] as const, ...properties] : properties;
  const rows = all.map(([key, value]) =>
    element("tr", {}, [element("th", { scope: "row" }, [key]), element("td", {}, [value])]),
  );
  return rows.length > 0
    ? folded("Properties", element("table", { tabIndex: 0 }, [element("tbody", {}, rows)]))
    : null;
}
