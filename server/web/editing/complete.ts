import { completeName } from "../../wiki/links/complete.ts";
import type { WebRequest } from "../http/request.ts";

/** Lists the pages whose names fit `?q=`, for a link that is being typed in the page `?from=`. */
export async function GET(request: WebRequest): Promise<void> {
  const { wiki, snapshot } = request.current();
  const items = await completeName(wiki, snapshot, request.query("q") ?? "", request.query("from") ?? "");
  request.forbidCaching().json({ items });
}
