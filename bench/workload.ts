import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { parentFolder } from "../server/git/paths.ts";
import { git, medianOver, shuffled, timed } from "./tools.ts";

export type Measure = "view" | "history" | "diff" | "blame" | "search" | "save";
/** Medians in milliseconds. */
export type Times = Partial<Record<Measure, number>>;

/** A repository, and the pages and words to try on it. No page is in two lists. */
export interface Subject {
  readonly repo: string;
  readonly pageCount: number;
  readonly all: readonly string[];
  readonly warmUp: readonly string[];
  readonly pages: Readonly<
    Record<"view" | "history" | "diff" | "blame" | "save" | "afterSave", readonly string[]>
  >;
  readonly words: readonly string[];
}

const SAMPLE = 200;
const SAVES = 60;

export function describe(repo: string): Subject {
  const all = git(repo, "ls-tree", "-rz", "--name-only", "HEAD")
    .split("\0")
    .filter((path) => path.endsWith(".md"));
  const pages = shuffled(
    all.filter((path) => /^[\w.-]+(\/\w[\w.-]*)*$/.test(path) && !path.startsWith(".")),
    1,
  );
  const sizes = new Map<string, number>();
  for (const path of all) sizes.set(parentFolder(path), (sizes.get(parentFolder(path)) ?? 0) + 1);
  const [largest] = [...sizes].sort((a, b) => b[1] - a[1])[0] ?? [];
  const share = Math.max(1, Math.min(SAMPLE, Math.floor(pages.length / 8)));
  const save = pages.filter((path) => parentFolder(path) === largest).slice(0, Math.min(SAVES, share));
  const rest = pages.filter((path) => !save.includes(path));
  const take = (): string[] => rest.splice(0, share);

  // Words as people search for them: each is taken from a page, so common ones come up as often as they occur.
  const words = take().flatMap((path, n) => {
    const found = git(repo, "show", `HEAD:${path}`).match(/\b[a-z]{4,}\b/g) ?? [];
    return shuffled(found, n).slice(0, 1);
  });
  return {
    repo,
    pageCount: all.length,
    all: pages,
    warmUp: take(),
    words: [...new Set(words)],
    pages: { view: take(), history: take(), diff: take(), blame: take(), save, afterSave: take() },
  };
}

/** What the git program takes for the same jobs. The slow ones are tried on fewer pages. */
export async function gitBaselines(
  { repo, pages, words }: Subject,
  checkout: string,
): Promise<Required<Times> & { catalog: number }> {
  git(repo, "clone", "-q", ".", checkout);
  git(checkout, "status");
  const quietly = (...args: string[]): string => git(repo, ...args);
  return {
    view: await medianOver(pages.view, (path) => quietly("show", `HEAD:${path}`)),
    diff: await medianOver(pages.diff, (path) => quietly("show", `HEAD:${path}`)),
    history: await medianOver(pages.history.slice(0, 9), (path) => quietly("log", "--", path)),
    blame: await medianOver(pages.blame.slice(0, 9), (path) => quietly("blame", "HEAD", "--", path)),
    search: await medianOver(words.slice(0, 9), (word) => git(checkout, "grep", "-il", word)),
    save: await medianOver(pages.save.slice(0, 15), (path) => {
      appendFileSync(join(checkout, path), "More\n");
      git(checkout, "commit", "-qm", "Edit", path);
    }),
    catalog: await timed(() => quietly("log", "--raw")),
  };
}
