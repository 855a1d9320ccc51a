// Admin, Wikis: what the section shows, and its forms.
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { describeLeftover } from "../../site/leftover-repository.ts";
import { addWiki } from "../../site/manage-wikis.ts";
import type { WebRequest } from "../http/request.ts";
import type { Actions } from "../layout/actions.ts";
import type { Notice } from "../layout/parts.ts";

export interface WikiModel extends WikiRecord {
  readonly href: string;
  readonly settingsHref: string;
}

const RELOAD_SECONDS = 2;

export function listWikis(request: WebRequest): WikiModel[] {
  return request.site.records.map((record) => {
    const urls = request.wikis.urls(record);
    return { ...record, href: urls.home(), settingsHref: urls.to("settings") };
  });
}

/** Returns a notice of how the latest import stands, if there is one. While it runs, the screen reloads itself. */
export function reportImport({ site, res }: WebRequest): Notice[] {
  const status = site.background.browserImport.takeStatus();
  if (!status) return [];
  if (status.state === "running") res.setHeader("Refresh", RELOAD_SECONDS);
  return [{ kind: status.state === "failed" ? "error" : "info", text: status.text }];
}

export function wikiActions(request: WebRequest): Actions {
  const { site } = request;
  return {
    addWiki: (field) => add(request, field),
    import: (field) => site.background.browserImport.start(field("url"), field("wiki")),
    removeWiki: (field) => site.accounts.wikis.remove(field("wiki")),
  };
}

async function add({ site }: WebRequest, field: (name: string) => string): Promise<Notice | null> {
  const leftover = describeLeftover(site.paths, field("wiki"), field("repo"));
  await addWiki(site, field("wiki"), {
    title: field("title"),
    repo: field("repo"),
    branch: field("branch"),
    subdir: field("subdir"),
  });
  return leftover ? { kind: "warning", text: leftover } : null;
}
