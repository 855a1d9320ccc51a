import { tickTask } from "../../wiki/changes/tick.ts";
import { noSuch } from "../../wiki/errors.ts";
import { completeName } from "../../wiki/links/complete.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFragment } from "../http/templates.ts";
import { buildTreeLevel } from "../layout/navigation.ts";

// What the browser's scripts ask for.

export async function complete(request: WebRequest): Promise<void> {
  const { wiki, snapshot } = request.current();
  const items = await completeName(wiki, snapshot, request.query("q") ?? "", request.query("from") ?? "");
  request.forbidCaching().json({ items });
}

export async function showTree(request: WebRequest): Promise<void> {
  const view = await request.view();
  const folder = view.snapshot.folder(request.path);
  if (!folder) throw noSuch("folder", request.path);
  await sendFragment(request, "tree", buildTreeLevel(view, folder, []));
}

export async function tick(request: WebRequest): Promise<void> {
  const { wiki, actor, path: address } = request;
  const line = Number(request.required("line"));
  if (!Number.isInteger(line)) throw new RequestError("BAD_REQUEST", "“line” should be a whole number.");
  const done = request.required("done") === "true";
  const ticked = await tickTask(wiki, {
    address,
    version: request.required("version"),
    line,
    done,
    author: actor.author,
  });
  request.res.json({ version: ticked.version, merged: ticked.hasChanged });
}
