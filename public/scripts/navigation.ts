import { queryAll, queryOne } from "./dom.ts";

export function revealCurrentPage(): void {
  const column = queryOne(".navigation");
  for (const link of queryAll<HTMLAnchorElement>(".sidebar a")) {
    if (link.href === location.href.split("#", 1)[0]) link.ariaCurrent = "page";
  }
  const current = column && queryAll("[aria-current]", column).at(-1);
  if (!column || !current) return;
  const top = current.getBoundingClientRect().top - column.getBoundingClientRect().top;
  if (top > column.clientHeight * 0.85) column.scrollTop = top - column.clientHeight / 2;
}

/** Marks the section being read in "On this page". */
export function followOutline(): void {
  const sections = queryAll<HTMLAnchorElement>(".outline a").map((link) => ({
    link,
    heading: document.getElementById(link.getAttribute("href")?.slice(1) ?? ""),
  }));
  if (sections.length === 0) return;
  const mark = (): void => {
    const reading = sections.findLast(({ heading }) => heading && heading.getBoundingClientRect().top < 120);
    for (const section of sections) section.link.ariaCurrent = section === reading ? "location" : null;
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}
