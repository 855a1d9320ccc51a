import { tickTask } from "../../wiki/changes/tick.ts";
import { noSuch } from "../../wiki/errors.ts";
import { completeName } from "../../wiki/links/complete.ts";
import { RequestError } from "../http/errors.ts";
import type { Visit } from "../http/request.ts";
import { sendFragment } from "../http/templates.ts";
import { levelOf } from "../layout/navigation.ts";

// What the browser's scripts ask for.

export async function complete(visit: Visit): Promise<void> {
  const { wiki, snapshot } = visit.current();
  const items = await completeName(wiki, snapshot, visit.query("q") ?? "", visit.query("from") ?? "");
  visit.forbidCaching().json({ items });
}

export async function showTree(visit: Visit): Promise<void> {
  const view = await visit.view();
  const folder = view.snapshot.folder(visit.path);
  if (!folder) throw noSuch("folder", visit.path);
  await sendFragment(visit, "tree", levelOf(view, folder, []));
}

export async function tick(visit: Visit): Promise<void> {
  const { wiki, viewer, path: address } = visit;
  const line = Number(visit.required("line"));
  if (!Number.isInteger(line)) throw new RequestError("BAD_REQUEST", "“line” should be a whole number.");
  const done = visit.required("done") === "true";
  const ticked = await tickTask(wiki, {
    address,
    version: visit.required("version"),
    line,
    done,
    author: viewer.author,
  });
  visit.res.json({ version: ticked.version, merged: ticked.hasChanged });
}
