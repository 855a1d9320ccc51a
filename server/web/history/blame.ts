import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { type BlamedLine, blame } from "../../wiki/history/blame.ts";
import { summarizeChange } from "../../wiki/history/commit.ts";
import { pageRange } from "../../wiki/slice.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { Urls } from "../http/urls.ts";
import { fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type CommitModel, commitModel, type Notice, type Pager } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";

/** Neighbouring lines that the same commit last changed. */
interface Passage {
  readonly commit: CommitModel;
  readonly diffHref: string;
  readonly lines: { readonly number: number; readonly text: string }[];
}

interface BlameScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly passages: readonly Passage[];
  readonly pager: Pager;
}

const TEMPLATE = new Template<BlameScreen>("history/blame");

const LINES_PER_PAGE = 3000;
const INCOMPLETE: Notice = {
  kind: "warning",
  text: "This is incomplete: the history is too long to follow to its start, or part of it is missing, so some lines are older than they appear.",
};

export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { wiki, snapshot, urls } = view;
  const file = snapshot.locatePage(request.path);
  if (!file) throw noSuch("page", request.path);
  const page = request.pageNumber;
  const { lines, complete } = await blame(wiki, snapshot, file, request.signal);

  const { from, count } = pageRange(page, LINES_PER_PAGE);
  const more = lines.length > from + count;
  const title = `Who wrote ${fileLabel(file.path)}`;
  const address = snapshot.shortAddress(file.path);
  const screen: BlameScreen = {
    masthead: {
      title,
      crumbs: fileCrumbs(view, file.path),
      actions: [{ label: "History", href: urls.to("history", address) }],
    },
    notices: complete ? [] : [INCOMPLETE],
    passages: groupByCommit(urls, lines.slice(from, from + count), from + 1),
    pager: buildPager(page, more, (number) => urls.to("blame", address, { page: number })),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title, at: file.path, width: "wide" });
}

function groupByCommit(urls: Urls, lines: readonly BlamedLine[], firstNumber: number): Passage[] {
  const passages: Passage[] = [];
  for (const [index, { text, revision }] of lines.entries()) {
    const { commit } = revision;
    let passage = passages.at(-1);
    if (passage?.commit.id !== commit.id) {
      const diffHref = urls.to("diff", summarizeChange(revision).path, { to: commit.id });
      passage = { commit: commitModel(urls, commit), diffHref, lines: [] };
      passages.push(passage);
    }
    passage.lines.push({ number: firstNumber + index, text });
  }
  return passages;
}
