import { noSuch } from "../../wiki/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFolder } from "./folder-screen.ts";

/** Lists a folder. Only this route reaches the top folder of a wiki that has a home page. */
export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const folder = view.snapshot.folder(request.path.replace(/\/$/, ""));
  if (!folder) throw noSuch("folder", request.path);
  await sendFolder(request, view, folder);
}
