import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { WikiError } from "../../wiki/errors.ts";
import { THEME_COOKIE } from "../layout/frame.ts";
import { syncHealth } from "../sync/sync-health.ts";
import { assetFile } from "./assets.ts";
import { YEAR_MS } from "./cookies.ts";
import { report } from "./middleware/failure.ts";
import type { WebRequest } from "./request.ts";

/** Anyone may ask. A sync that is in trouble is listed, but the wiki is still served, so the status stays. */
export function showHealth(request: WebRequest): void {
  request.forbidCaching();
  try {
    request.wiki.tip().tree("");
    const sync = syncHealth(request);
    request.res.json(sync.length > 0 ? { status: "ok", sync } : { status: "ok" });
  } catch (error) {
    report(request, error);
    request.res.status(503).json({ status: "failing" });
  }
}

export async function sendAsset({ req, res, path }: WebRequest): Promise<void> {
  const plain = assetFile(path);
  if (!plain) throw new WikiError("NOT_FOUND", "There is no such style or script. Reload the page.");
  const compressed = req.acceptsEncodings("gzip") ? assetFile(`${path}.gz`) : null;
  const bytes = await readFile(compressed ?? plain);
  if (compressed) res.setHeader("Content-Encoding", "gzip");
  res.type(extname(path)).setHeader("Vary", "Accept-Encoding").setHeader("Content-Length", bytes.length);
  res.setHeader("Cache-Control", "public, max-age=31536000, immutable").end(bytes);
}

export function setTheme(request: WebRequest): void {
  const theme = request.field("theme") === "dark" ? "dark" : "light";
  request.setCookie(THEME_COOKIE, theme, YEAR_MS);
  request.redirect(request.urls.ownOrHome(request.field("back")));
}
