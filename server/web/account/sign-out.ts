import type { WebRequest } from "../http/request.ts";
import { endSession } from "./session.ts";

export async function POST(request: WebRequest): Promise<void> {
  await endSession(request);
  request.redirect(request.urls.home());
}
