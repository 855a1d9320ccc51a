import { syncHealth } from "../sync/sync-health.ts";
import { report } from "./errors.ts";
import type { WebRequest } from "./request.ts";

/** Anyone may ask. A sync that is in trouble is listed, but the wiki is still served, so the status stays "ok". */
export function GET(request: WebRequest): void {
  const res = request.forbidCaching();
  try {
    request.wiki.tip().tree("");
    const sync = syncHealth(request);
    res.json(sync.length > 0 ? { status: "ok", sync } : { status: "ok" });
  } catch (error) {
    report(request, error);
    res.status(503).json({ status: "failing" });
  }
}
