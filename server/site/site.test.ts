import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { readSettings } from "./settings.ts";
import { Site } from "./site.ts";
import { findSitePaths } from "./site-paths.ts";

async function openSite(git) {
  const paths = findSitePaths({ repo: git.path });
  const site = await Site.open(paths, readSettings({}, {}, paths.data), pino({ level: "silent" }));
  onTestFinished(() => site.close());
  await site.background.stop();
  return site;
}

test("two sites of one process can start on a new data folder at once, and each sees the other's changes", async () => {
  const git = Git.with({ "Home.md": "" });
  const [first, second] = await Promise.all([openSite(git), openSite(git)]);
  await second.refresh();
  const { records, wiki } = second;
  await second.refresh();
  expect(second.records).toBe(records);
  expect([records.length, second.isOpenLocally]).toEqual([1, true]);

  await first.accounts.users.add("ada", { admin: true }, null);
  await first.accounts.remotes.add("main", "origin", { url: git.path });
  await second.refresh();
  expect(second.records).not.toBe(records);
  expect(second.wiki).toBe(wiki);
  expect([second.isOpenLocally, second.background.allSyncers().length]).toEqual([false, 1]);
});

test("a refresh does not settle for what an earlier refresh read before the change", async () => {
  const site = await openSite(Git.with({ "Home.md": "" }));
  const { users, groups } = site.accounts;
  const hasAny = users.hasAny.bind(users);
  let later = null;
  users.hasAny = async () => {
    users.hasAny = hasAny;
    const outdated = await hasAny();
    await users.add("ada", { admin: true }, null);
    later = site.refresh();
    return outdated;
  };
  await groups.add("to-make-it-load");
  await site.refresh();
  await later;
  expect(site.isOpenLocally).toBe(false);
});
