import { tickTask } from "../../wiki/changes/tick.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";

/** A script sends this when someone ticks or unticks a task on a page. */
export async function POST(request: WebRequest): Promise<void> {
  const line = Number(request.required("line"));
  if (!Number.isInteger(line)) throw new RequestError("BAD_REQUEST", "“line” should be a whole number.");
  const ticked = await tickTask(request.wiki, {
    address: request.path,
    line,
    done: request.required("done") === "true",
    version: request.required("version"),
    author: request.actor.author,
  });
  request.res.json({ version: ticked.version, merged: ticked.hasChanged });
}
