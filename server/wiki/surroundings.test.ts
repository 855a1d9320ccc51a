import { expect, test } from "vitest";
import { empty, openSmallWiki } from "../../e2e/support/links.ts";
import { newPageText, specialPage } from "./surroundings.ts";

test("a special page is the nearest one, and `navigation` is the sidebar only if there is no other", async () => {
  const { wiki } = await openSmallWiki(
    empty("navigation.md", "a/_Sidebar.md", "x/navigation.md", "_HEADER.page"),
  );
  const find = (folder, kind) => specialPage(wiki.tip(), folder, kind)?.path;
  expect(find("a/b", "sidebar")).toBe("a/_Sidebar.md");
  expect(find("x", "sidebar")).toBe("navigation.md");
  expect(find("a", "header")).toBe("_HEADER.page");
  expect(find("a", "footer")).toBeUndefined();
});

test("a new page starts with the nearest template, with its title filled in", async () => {
  const { wiki } = await openSmallWiki({ "a/_Template.md": "{{page_name}}, {{ title }}, {{other}}" });
  expect(newPageText(wiki, wiki.tip(), "a/b", "$&")).toBe("$&, $&, {{other}}");
  expect(newPageText(wiki, wiki.tip(), "", "Title")).toBe("");
});
