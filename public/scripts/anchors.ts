import { queryAll } from "./dom.ts";

/** GitHub finds an anchor in any letter case, and under its own prefix, so links written there rely on that. */
export function findAnchorLoosely(): void {
  const jump = (): void => {
    if (!location.hash || document.querySelector(":target")) return;
    const wanted = location.hash
      .slice(1)
      .replace(/^user-content-/, "")
      .toLowerCase();
    const baseName = (element: HTMLElement): string =>
      encodeURI(element.id || (element.getAttribute("name") ?? ""));
    queryAll("main [id], main a[name]")
      .find((element) => baseName(element).toLowerCase() === wanted)
      ?.scrollIntoView();
  };
  addEventListener("hashchange", jump);
  jump();
}
