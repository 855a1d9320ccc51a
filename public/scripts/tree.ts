import { all, make, one } from "./dom.ts";

/** A folder's arrow opens it without leaving the page. Its name still leads to the folder. */
export function unfoldFoldersInPlace(root: ParentNode = document): void {
  for (const link of all<HTMLAnchorElement>("a[data-tree]", root)) {
    const item = link.parentElement as HTMLElement;
    const button = make("button", {
      type: "button",
      className: "unfold",
      ariaLabel: `Pages in ${link.textContent}`,
    });
    button.ariaExpanded = String(link.classList.contains("open"));
    link.after(button);
    button.addEventListener("click", async () => {
      const open = link.classList.toggle("open");
      button.ariaExpanded = String(open);
      const list = one(".tree", item) ?? (await fetchList(link));
      list?.toggleAttribute("hidden", !link.classList.contains("open"));
      if (list && !one(".tree", item)) item.append(list);
    });
  }
}

async function fetchList(link: HTMLAnchorElement): Promise<HTMLElement | null> {
  const response = await fetch(link.dataset.tree ?? "").catch(() => null);
  if (!response?.ok) {
    location.assign(link.href);
    return null;
  }
  const holder = make("div", { innerHTML: await response.text() });
  unfoldFoldersInPlace(holder);
  return one(".tree", holder);
}
