import type { WebRequest } from "../http/request.ts";
import { LIST_TEMPLATE, type ListScreen } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { NO_PAGER } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { explainConflict, listConflicts } from "./list-conflicts.ts";

export async function GET(request: WebRequest): Promise<void> {
  const { listed, outside } = await listConflicts(request);
  const view = request.current();
  const warning = "Files outside this wiki's folder clash. Someone has to merge those with git.";
  const screen: ListScreen = {
    masthead: { title: "Conflicts with a remote", crumbs: folderCrumbs(view, "") },
    notices: outside > 0 ? [{ kind: "warning", text: warning }] : [],
    lead:
      listed.length + outside > 0
        ? "These were changed both here and elsewhere. Both versions are kept, and syncing goes on once each is settled."
        : "There is nothing to settle.",
    rows: listed.map((conflict) => ({
      label: conflict.path,
      href: view.urls.to("syncConflict", conflict.id),
      detail: explainConflict(conflict),
    })),
    pager: NO_PAGER,
  };
  await sendScreen(request, LIST_TEMPLATE, screen, { view, title: "Conflicts", width: "wide" });
}
