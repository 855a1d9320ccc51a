import { createElement, queryAll, queryOne } from "./dom.ts";

/** A folder's arrow opens it without leaving the page. Its name still leads to the folder. */
export function unfoldFoldersInPlace(root: ParentNode = document): void {
  for (const link of queryAll<HTMLAnchorElement>("a[data-tree]", root)) {
    const item = link.parentElement as HTMLElement;
    const button = createElement("button", {
      type: "button",
      className: "unfold",
      ariaLabel: `Pages in ${link.textContent}`,
    });
    button.ariaExpanded = String(link.classList.contains("open"));
    link.after(button);
    button.addEventListener("click", async () => {
      const open = link.classList.toggle("open");
      button.ariaExpanded = String(open);
      const list = queryOne(".tree", item) ?? (await fetchList(link));
      list?.toggleAttribute("hidden", !link.classList.contains("open"));
      if (list && !queryOne(".tree", item)) item.append(list);
    });
  }
}

async function fetchList(link: HTMLAnchorElement): Promise<HTMLElement | null> {
  const response = await fetch(link.dataset.tree ?? "").catch(() => null);
  if (!response?.ok) {
    location.assign(link.href);
    return null;
  }
  const holder = createElement("div", { innerHTML: await response.text() });
  unfoldFoldersInPlace(holder);
  return queryOne(".tree", holder);
}
