import { changedPath } from "../../git/diff/tree-diff.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { blame } from "../../wiki/history/blame.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type CommitModel, commitModel, type Notice, type Pager } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";

/** A run of lines that one change left as they are. */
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

export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { wiki, snapshot, urls } = view;
  const file = snapshot.locatePage(request.path);
  if (!file) throw noSuch("page", request.path);
  const { lines, complete } = await blame(wiki, snapshot, file, request.signal);
  const page = request.pageNumber;
  const first = (page - 1) * LINES_PER_PAGE;

  const passages: Passage[] = [];
  for (const [index, { text, revision }] of lines.slice(first, first + LINES_PER_PAGE).entries()) {
    const { commit } = revision;
    if (passages.at(-1)?.commit.id !== commit.id) {
      passages.push({
        commit: commitModel(urls, commit),
        diffHref: urls.to("diff", changedPath(revision), { to: commit.id }),
        lines: [],
      });
    }
    passages.at(-1)?.lines.push({ number: first + index + 1, text });
  }
  const title = `Who wrote ${fileLabel(file.path)}`;
  const address = snapshot.shortAddress(file.path);
  const cut =
    "This is incomplete: the history is too long to follow to its start, or part of it is missing, so some lines are older than they appear.";
  const screen: BlameScreen = {
    masthead: {
      title,
      crumbs: fileCrumbs(view, file.path),
      actions: [{ label: "History", href: urls.to("history", address) }],
    },
    notices: complete ? [] : [{ kind: "warning", text: cut }],
    passages,
    pager: buildPager(page, lines.length > first + LINES_PER_PAGE, (number) =>
      urls.to("blame", address, { page: number }),
    ),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title, at: file.path, width: "wide" });
}
