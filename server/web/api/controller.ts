import type { Controller } from "../http/request.ts";
import type { Operation } from "./operation.ts";
import type { Operations } from "./operations.ts";

/** The API is loaded by its first request, so that its schemas add nothing to the time that starting takes. */
export function api(pick: (operations: Operations) => Operation): Controller {
  return async (request) => {
    const { answer, OPERATIONS } = await import("./operations.ts");
    await answer(request, pick(OPERATIONS));
  };
}
