import type { Operation } from "../api/operation.ts";
import type { Operations } from "../api/operations.ts";
import type { Controller } from "../visit.ts";

/** The API is loaded by its first request, so that its schemas add nothing to the time that starting takes. */
export function api(pick: (operations: Operations) => Operation): Controller {
  return async (visit) => {
    const { answer, OPERATIONS } = await import("../api/operations.ts");
    await answer(visit, pick(OPERATIONS));
  };
}
