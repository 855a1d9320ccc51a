import { WikiError } from "../../wiki/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { readListRange, sendList } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { REPORTS } from "./report-list.ts";

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const name = request.path || "broken";
  const report = REPORTS.find((candidate) => candidate.name === name);
  if (!report) throw new WikiError("NOT_FOUND", `There is no report “${name}”. Choose one under Reports.`);

  const rows = await report.readRows(view, readListRange(request), request.may);
  const tabs = REPORTS.map((tab) => ({
    label: tab.label,
    href: urls.to("reports", tab.name),
    current: tab === report,
  }));
  await sendList(request, rows, {
    view,
    masthead: { title: "Reports", crumbs: folderCrumbs(view, "") },
    tabs,
    lead: report.lead,
    empty: report.empty,
    pageHref: (page) => urls.to("reports", name, { page }),
  });
}
