// npm run bench -- [REPO] [--scale N] [--no-gitit] [--no-accounts]
import { cpus, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateWiki } from "./generate.ts";
import { measureGitit } from "./gitit.ts";
import { printTable } from "./report.ts";
import { measureStore } from "./store.ts";
import { git, note, scratch } from "./tools.ts";
import { measureWiki } from "./wiki.ts";
import { describe, gitBaselines } from "./workload.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: "string", default: "1" },
    "no-gitit": { type: "boolean" },
    "no-accounts": { type: "boolean" },
  },
});

// The benchmark saves pages, so it works on a copy.
const repo = join(scratch(), "wiki.git");
if (positionals[0])
  git(".", "clone", "-q", "--bare", resolve(process.env.INIT_CWD ?? ".", positionals[0]), repo);
else {
  note("Generating a wiki…");
  await generateWiki(repo, Number(values.scale));
}
const subject = describe(repo);
const commits = Number(git(repo, "rev-list", "--count", "HEAD"));
note("Measuring git…");
const base = await gitBaselines(subject, join(scratch(), "checkout"));
note("Measuring gitit, if it is installed…");
const gitit = values["no-gitit"] ? null : await measureGitit(subject);
note("Measuring Barewiki…");
const ours = await measureWiki(subject, { accounts: !values["no-accounts"] });
note("Measuring the Store…");
const store = await measureStore();

console.log(`${subject.pageCount.toLocaleString("en")} pages, ${commits.toLocaleString("en")} commits.`);
console.log(
  `${cpus().length} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}, ${git(".", "version").trim()}.\n`,
);
const show = ["`git show`", base.view] as const;
const unit = "ms";
printTable(
  [
    { what: "First view of a page", unit, ours: ours.view, baseline: show, atMost: 1.5, rival: gitit?.view },
    { what: "The same, after saving it", unit, ours: ours.sameAfterSave, baseline: show, atMost: 1.5 },
    { what: "The same, after saving another", unit, ours: ours.otherAfterSave, baseline: show, atMost: 1.5 },
    {
      what: "Repeated views, 16 connections",
      unit: "a second",
      ours: ours.rate,
      baseline: ["Bare Express", ours.bareRate],
      atLeast: 0.7,
    },
    {
      what: "History",
      unit,
      ours: ours.history,
      baseline: ["`git log`", base.history],
      atMost: 1 / 50,
      rival: gitit?.history,
    },
    {
      what: "Diff",
      unit,
      ours: ours.diff,
      baseline: ["`git show`", base.diff],
      atMost: 3,
      rival: gitit?.diff,
    },
    { what: "Blame", unit, ours: ours.blame, baseline: ["`git blame`", base.blame], atMost: 1 / 30 },
    {
      what: "Search",
      unit,
      ours: ours.search,
      baseline: ["`git grep -il`", base.search],
      atMost: 1 / 40,
      rival: gitit?.search,
    },
    {
      what: "Save in the largest folder",
      unit,
      ours: ours.save,
      baseline: ["`git commit`", base.save],
      atMost: 1 / 5,
      rival: gitit?.save,
    },
    {
      what: "Catalog from nothing",
      unit: "s",
      ours: ours.catalog / 1000,
      baseline: ["`git log --raw`", base.catalog / 1000],
      atMost: 6,
    },
    { what: "From start to the first page", unit, ours: ours.firstPage, atMost: 1000 },
    { what: "Memory, serving", unit: "MB", ours: ours.serving, atMost: 300, rival: gitit?.serving },
    { what: "Memory, building", unit: "MB", ours: ours.building, atMost: 600 },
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
  ],
  gitit ? "gitit" : undefined,
);
