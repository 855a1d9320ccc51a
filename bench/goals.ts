import { measureGit } from "./git.ts";
import { measureGitit } from "./gitit.ts";
import { type Row, reportProgress } from "./report.ts";
import { install, installWithoutAccounts, THIS_BUILD } from "./server.ts";
import { measureStore } from "./store.ts";
import { CONNECTIONS, measureWiki } from "./wiki.ts";
import type { Workload } from "./workload.ts";

/** Measures this build and its baselines, and returns each figure beside its goal. */
export async function measureGoals(
  workload: Workload,
  use: { gitit: boolean; accounts: boolean },
): Promise<Row[]> {
  reportProgress("Measuring git…");
  const git = await measureGit(workload);
  const gitit = use.gitit ? await measureGitit(workload) : null;
  reportProgress("Measuring Barewiki…");
  const setUp = use.accounts ? install : installWithoutAccounts;
  const ours = await measureWiki(await setUp(THIS_BUILD, workload.repo), workload);
  reportProgress("Measuring the Store…");
  const store = await measureStore();

  const show = ["`git show`", git.view] as const;
  const unit = "ms";
  return [
    { what: "First view of a page", unit, ours: ours.view, baseline: show, atMost: 1.5, gitit: gitit?.view },
    { what: "The same, after saving it", unit, ours: ours.sameAfterSave, baseline: show, atMost: 1.5 },
    { what: "The same, after saving another", unit, ours: ours.otherAfterSave, baseline: show, atMost: 1.5 },
    {
      what: `Repeated views, ${CONNECTIONS} connections`,
      unit: "a second",
      ours: ours.rate,
      baseline: ["Bare Express", ours.bareRate],
      atLeast: 0.7,
    },
    {
      what: "History",
      unit,
      ours: ours.history,
      baseline: ["`git log`", git.history],
      atMost: 1 / 50,
      gitit: gitit?.history,
    },
    {
      what: "Diff",
      unit,
      ours: ours.diff,
      baseline: ["`git show`", git.diff],
      atMost: 3,
      gitit: gitit?.diff,
    },
    { what: "Blame", unit, ours: ours.blame, baseline: ["`git blame`", git.blame], atMost: 1 / 30 },
    {
      what: "Search",
      unit,
      ours: ours.search,
      baseline: ["`git grep -il`", git.search],
      atMost: 1 / 40,
      gitit: gitit?.search,
    },
    {
      what: "Save in the largest folder",
      unit,
      ours: ours.save,
      baseline: ["`git commit`", git.save],
      atMost: 1 / 5,
      gitit: gitit?.save,
    },
    {
      what: "First indexing",
      unit: "s",
      ours: ours.indexing / 1000,
      baseline: ["`git log --raw`", git.indexing / 1000],
      atMost: 6,
    },
    { what: "From start to the first page", unit, ours: ours.firstPage, atMost: 1000 },
    {
      what: "Memory, serving",
      unit: "MB",
      ours: ours.servingMemory,
      atMost: 300,
      gitit: gitit?.servingMemory,
    },
    { what: "Memory, indexing", unit: "MB", ours: ours.indexingMemory, atMost: 600 },
    {
      what: "Store: commit 10,000 documents",
      unit,
      ours: store.write,
      baseline: ["`git fast-import`", store.fastImport],
      atMost: 3,
    },
    {
      what: "Store: read them",
      unit,
      ours: store.read,
      baseline: ["isomorphic-git", store.isomorphic],
      atMost: 1,
    },
  ];
}
