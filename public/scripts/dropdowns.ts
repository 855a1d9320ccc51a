import { queryAll, queryOne } from "./dom.ts";

function openDropdowns(): HTMLDetailsElement[] {
  return queryAll<HTMLDetailsElement>(".dropdown[open]");
}

/** Closes an open menu on a click outside it, and on Escape. */
export function closeDropdownsOnLeaving(): void {
  document.addEventListener("click", ({ target }) => {
    for (const dropdown of openDropdowns()) dropdown.open = dropdown.contains(target as Node);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    for (const dropdown of openDropdowns()) {
      dropdown.open = false;
      queryOne("summary", dropdown)?.focus();
    }
  });
}
