import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { Repository } from "../../server/git/repository.ts";
import { move } from "../../server/wiki/changes/move.ts";
import { savePage } from "../../server/wiki/changes/save.ts";
import { readText } from "../../server/wiki/page-text.ts";
import { Wiki } from "../../server/wiki/wiki.ts";
import { Git, temporaryFolder } from "./git.ts";

export const AUTHOR = { name: "Ada", email: "ada@example.com" };

const LIMITS = { pageBytes: 5 * 2 ** 20, uploadBytes: 50 * 2 ** 20 };

async function open(source, { waitForCatalog = true, limits = {}, ...options }) {
  const git = source instanceof Git ? source : Git.with(source);
  const settings = {
    fallbackTitle: "wiki",
    overrides: {},
    subdir: "",
    readOnly: false,
    limits: { ...LIMITS, ...limits },
    catalogFile: join(temporaryFolder(), "catalog.db"),
    ...options,
  };
  const wiki = new Wiki(await Repository.open(git.path), settings);
  /** Waits until the catalog has reached the tip of the branch. */
  const indexed = async () => {
    wiki.tip();
    if (!(await wiki.catalog.ready("history", 100_000))) throw wiki.catalog.failure;
  };
  if (waitForCatalog && settings.catalogFile) await indexed();
  return { git, wiki, indexed };
}

/**
 * Opens a `Git` repository, or a new one of these files, as a wiki with a catalog, until the test ends. `options`
 * are those of `Wiki`, such as `subdir`, `branch` or `limits`. Pass `catalogFile: undefined` for no catalog, or
 * `waitForCatalog: false` to get the wiki before it is indexed.
 */
export async function openWiki(source, options = {}) {
  const opened = await open(source, options);
  onTestFinished(() => opened.wiki.close());
  return opened;
}

/** As `openWiki`, for tests that only read. Await it at the top of a file or a `describe`; it closes after them. */
export async function openSharedWiki(source, options = {}) {
  const opened = await open(source, options);
  afterAll(() => opened.wiki.close());
  return opened;
}

/** Saves a page as `AUTHOR`. `change` is its new text, or a function of its text in `base`, by default the tip. */
export function editPage(wiki, address, change, { base = wiki.tip(), ...intent } = {}) {
  const text = typeof change === "string" ? change : change(readText(wiki, base.locatePage(address)).text);
  return savePage(wiki, { base, address, text, author: AUTHOR, ...intent });
}

/** Moves a page, an attachment or a folder as `AUTHOR`. */
export function moveEntry(wiki, from, to) {
  const base = wiki.tip();
  return move(wiki, { base, author: AUTHOR }, base.locateItself(from) ?? base.folder(from), to);
}
