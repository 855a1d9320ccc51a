import type { WebRequest } from "../http/request.ts";
import type { Method } from "../http/routes.ts";
import { type Operation, runOperation } from "./operation.ts";
import { OPERATIONS } from "./operations.ts";

/** The controller of every route of the API. It runs the operation that is listed for the route and the method. */
function handle(method: Method): (request: WebRequest) => Promise<void> {
  const operations: Record<string, Partial<Record<Method, Operation>>> = OPERATIONS;
  return (request) => {
    const { route = "" } = request.routing;
    const operation = operations[route]?.[method];
    if (!operation) throw new Error(`The API has no operation for ${method} ${route}.`);
    return runOperation(request, operation);
  };
}

export const GET = handle("GET");
export const POST = handle("POST");
export const PUT = handle("PUT");
export const DELETE = handle("DELETE");
