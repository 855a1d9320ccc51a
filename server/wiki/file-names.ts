import { portableName } from "../git/names.ts";
import { baseName, splitPath } from "../git/paths.ts";

/** Where two pages differ only in this, the earlier one gets the short address. */
export const PAGE_EXTENSIONS = [".md", ".markdown", ".mdown", ".mkd", ".page", ".yukki"];

/** The page extension that `path` ends in, as it is written there; "" if it is not a page. */
export function pageExtension(path: string): string {
  const dot = path.lastIndexOf(".");
  const extension = dot > path.lastIndexOf("/") + 1 ? path.slice(dot) : "";
  return PAGE_EXTENSIONS.includes(extension.toLowerCase()) ? extension : "";
}

export function isPage(path: string): boolean {
  return pageExtension(path) !== "";
}

export function withoutPageExtension(path: string): string {
  return path.slice(0, path.length - pageExtension(path).length);
}

/** What a file is called on screen. */
export function fileLabel(path: string): string {
  return withoutPageExtension(baseName(path));
}

/** The file that a new page at `address` gets. */
export function newPagePath(address: string, extension = ".md"): string {
  return (isPage(address) ? address : address + extension).normalize("NFC");
}

/** Such paths (`.github/`, `.env`) are not listed, served or written. `..md` is an ordinary page. */
export function isHidden(path: string): boolean {
  return /(^|\/)\.\p{L}/u.test(path);
}

/** The nearest path to what was typed that every system can store and that is not hidden. May be empty. */
export function portablePagePath(typed: string): string {
  const extension = pageExtension(typed) || ".md";
  const names = splitPath(withoutPageExtension(typed))
    .map((name) => portableName(name.trim().replace(/^\.+(?=\p{L})/u, ""), extension.length))
    .filter(Boolean);
  return names.length > 0 ? names.join("/") + extension : "";
}
