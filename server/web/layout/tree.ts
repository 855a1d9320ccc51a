import { noSuch } from "../../wiki/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { buildTreeLevel, type TreeModel } from "./navigation.ts";

const TEMPLATE = new Template<TreeModel>("layout/tree");

/** Sends the entries of a folder, for the script that opens it in the navigation. */
export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const folder = view.snapshot.folder(request.path);
  if (!folder) throw noSuch("folder", request.path);
  await TEMPLATE.sendAlone(request, buildTreeLevel(view, folder, []));
}
