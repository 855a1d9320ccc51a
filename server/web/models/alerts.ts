import { setTimeout as sleep } from "node:timers/promises";
import { allows } from "../../accounts/roles.ts";
import type { Visit } from "../visit.ts";
import { type Notice, plural } from "./parts.ts";

const PATIENCE_MS = 300;

/** What those who look after a wiki should know on every screen. */
export async function alertsOf(visit: Visit): Promise<Notice[]> {
  const { wiki, role, urls } = visit;
  if (!allows(role, "write")) return [];
  const looking = wiki.checkout.refresh();
  if (looking) await Promise.race([looking, sleep(PATIENCE_MS, null, { ref: false })]);

  const alerts: Notice[] = [];
  const { uncommitted } = wiki.checkout;
  if (uncommitted.length > 0) {
    const names = uncommitted.slice(0, 3).join(", ") + (uncommitted.length > 3 ? ", …" : "");
    alerts.push({
      kind: "info",
      text: `The wiki's folder has uncommitted changes to ${plural(uncommitted.length, "page")}, which are not shown here: ${names}`,
    });
  }
  for (const { remote, conflicts, error } of visit.syncers) {
    if (conflicts.length > 0) {
      const text = `Syncing with ${remote.name} is paused by a conflict in ${plural(conflicts.length, "file")}. You can go on editing.`;
      alerts.push({ kind: "warning", text, link: { label: "Settle it", href: urls.to("sync") } });
    } else if (error && role === "admin") {
      alerts.push({
        kind: "warning",
        text: `Syncing with ${remote.name} is failing, and will be tried again.`,
        link: { label: "See why", href: urls.to("settings") },
      });
    }
  }
  return alerts;
}
