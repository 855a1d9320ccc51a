import { setTimeout as sleep } from "node:timers/promises";
import { allows } from "../../accounts/roles.ts";
import type { Syncer } from "../../site/syncer.ts";
import type { WebRequest } from "../http/request.ts";
import { type Link, type Notice, plural } from "./parts.ts";

const GIT_STATUS_WAIT_MS = 300;

/** What those who look after a wiki should know on every screen. */
export async function findAlerts(request: WebRequest): Promise<Notice[]> {
  const { wiki, role } = request;
  if (!allows(role, "write")) return [];
  const looking = wiki.checkout.refresh();
  if (looking) await Promise.race([looking, sleep(GIT_STATUS_WAIT_MS, null, { ref: false })]);

  const alerts: Notice[] = [];
  const { uncommitted } = wiki.checkout;
  if (uncommitted.length > 0) {
    const names = uncommitted.slice(0, 3).join(", ") + (uncommitted.length > 3 ? ", …" : "");
    alerts.push({
      kind: "info",
      text: `The wiki's folder has uncommitted changes to ${plural(uncommitted.length, "page")}, which are not shown here: ${names}`,
    });
  }
  return [...alerts, ...request.syncers.flatMap((syncer) => syncAlert(request, syncer) ?? [])];
}

function syncAlert({ role, urls }: WebRequest, { remote, conflicts, failure }: Syncer): Notice | null {
  const subject = `Syncing with ${remote.name}`;
  const settings = (label: string): Link | undefined =>
    role === "admin" ? { label, href: urls.to("settings") } : undefined;
  if (remote.paused !== null) {
    const text = `${subject} is paused. ${remote.paused} You can go on editing.`;
    return { kind: "warning", text, link: settings("Decide what to do") };
  }
  if (failure?.isLasting) {
    const text = `${subject} is failing, so for now edits are kept only here. ${failure.summary}`;
    return { kind: "warning", text, link: settings("See why") };
  }
  if (conflicts.length > 0) {
    const text = `${subject} is paused by a conflict in ${plural(conflicts.length, "file")}. You can go on editing.`;
    return { kind: "warning", text, link: { label: "Settle it", href: urls.to("sync") } };
  }
  if (!failure || role !== "admin") return null;
  return {
    kind: "warning",
    text: `${subject} is failing, and will be tried again.`,
    link: settings("See why"),
  };
}
