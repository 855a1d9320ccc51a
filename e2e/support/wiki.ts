import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { Repository } from "../../server/git/repository.ts";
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
