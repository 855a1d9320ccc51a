import { queryAll, queryOne } from "./dom.ts";

export function closeDropdownsOnLeaving(): void {
  const open = (): HTMLDetailsElement[] => queryAll<HTMLDetailsElement>(".dropdown[open]");
  document.addEventListener("click", ({ target }) => {
    for (const dropdown of open()) dropdown.open = dropdown.contains(target as Node);
  });
  document.addEventListener("keydown", ({ key }) => {
    for (const dropdown of key === "Escape" ? open() : []) {
      dropdown.open = false;
      queryOne("summary", dropdown)?.focus();
    }
  });
}
