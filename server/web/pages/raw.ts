import { noSuch } from "../../wiki/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { sendFile } from "../http/send-file.ts";

/** Sends the exact bytes of a page or an attachment. */
export async function GET(request: WebRequest): Promise<void> {
  const { snapshot } = await request.view();
  const file = snapshot.locate(request.path);
  if (!file) throw noSuch("file", request.path);
  await sendFile(request, file);
}
