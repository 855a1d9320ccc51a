import type { Syncer } from "../../site/syncer.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { WebRequest } from "../http/request.ts";
import { type Link, type Notice, plural } from "./parts.ts";

const PAGES_NAMED = 3;

/** What those who look after a wiki should know on every screen. */
export async function findAlerts(request: WebRequest): Promise<Notice[]> {
  if (!request.may.seeAlerts) return [];
  const uncommitted = await uncommittedAlert(request.wiki);
  const aboutSync = request.syncers.map((syncer) => syncAlert(request, syncer));
  return [uncommitted, ...aboutSync].filter((alert) => alert !== null);
}

async function uncommittedAlert(wiki: Wiki): Promise<Notice | null> {
  const uncommitted = await wiki.uncommittedPages();
  if (uncommitted.length === 0) return null;

  const names = uncommitted.slice(0, PAGES_NAMED);
  if (uncommitted.length > PAGES_NAMED) names.push("…");
  const pages = plural(uncommitted.length, "page");
  return {
    kind: "info",
    text: `The wiki's folder has uncommitted changes to ${pages}, which are not shown here: ${names.join(", ")}`,
  };
}

function syncAlert({ may, urls }: WebRequest, { remote, conflicts, failure }: Syncer): Notice | null {
  const subject = `Syncing with ${remote.name}`;
  const toSettings = (label: string): Link | undefined =>
    may.changeSettings ? { label, href: urls.to("settings") } : undefined;
  if (remote.paused !== null) {
    const text = `${subject} is paused. ${remote.paused} You can go on editing.`;
    return { kind: "warning", text, link: toSettings("Decide what to do") };
  }
  if (failure?.isLasting) {
    const text = `${subject} is failing, so for now edits are kept only here. ${failure.summary}`;
    return { kind: "warning", text, link: toSettings("See why") };
  }
  if (conflicts.length > 0) {
    const text = `${subject} is paused by a conflict in ${plural(conflicts.length, "file")}. You can go on editing.`;
    return { kind: "warning", text, link: { label: "Settle it", href: urls.to("sync") } };
  }
  if (failure && may.changeSettings) {
    const text = `${subject} is failing, and will be tried again.`;
    return { kind: "warning", text, link: toSettings("See why") };
  }
  return null;
}
