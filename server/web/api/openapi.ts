import { z } from "zod";
import { API_PREFIX, type ApiRouteName, METHODS, type Method, ROUTES, type Route } from "../http/routes.ts";
import type { Operation } from "./operation.ts";
import { FAILURE } from "./schemas.ts";

type Json = Record<string, unknown>;
type JsonSchema = z.core.JSONSchema.BaseSchema;
type OperationsByMethod = Partial<Record<Method, Operation>>;

const PATH_PARAMETER = {
  name: "path",
  in: "path",
  required: true,
  description: "A whole file name",
  schema: { type: "string" },
};

/** Returns the API's OpenAPI document. `base` is the path that the wiki's URLs start with. */
export function describeApi(operations: Record<ApiRouteName, OperationsByMethod>, base: string): Json {
  const paths: Json = {};
  for (const name of Object.keys(operations) as ApiRouteName[]) {
    const path = ROUTES[name].path.slice(API_PREFIX.length).replace("*path", "{path}");
    paths[path] = describeRoute(name, operations[name]);
  }
  return {
    openapi: "3.1.0",
    info: { title: "Barewiki", version: "1" },
    servers: [{ url: base + API_PREFIX }],
    security: [{ token: [] }, {}],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      schemas: { Failure: outputSchema(FAILURE) },
    },
  };
}

function describeRoute(name: ApiRouteName, operations: OperationsByMethod): Json {
  const described: Json = {};
  for (const method of METHODS) {
    const operation = operations[method];
    if (operation) described[method.toLowerCase()] = describeOperation(name, method, operation);
  }
  return described;
}

function describeOperation(name: ApiRouteName, method: Method, operation: Operation): Json {
  const route: Route = ROUTES[name];
  const input = toJsonSchema(operation.input, "input");
  const parameters: Json[] = route.path.includes("*") ? [PATH_PARAMETER] : [];
  if (method === "GET") parameters.push(...queryParameters(input));
  const body = { required: method !== "DELETE", content: jsonContent(input) };
  const failure = { $ref: "#/components/schemas/Failure" };
  return {
    operationId: method.toLowerCase() + name.slice("api".length),
    summary: operation.summary,
    description: `Needs the role “${route[method]}”.`,
    parameters,
    requestBody: method === "GET" ? undefined : body,
    responses: {
      200: { description: "Done", content: jsonContent(outputSchema(operation.output)) },
      default: { description: "Refused or failed", content: jsonContent(failure) },
    },
  };
}

function queryParameters({ properties = {}, required = [] }: JsonSchema): Json[] {
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
}

function jsonContent(schema: JsonSchema): Json {
  return { "application/json": { schema } };
}

function toJsonSchema(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io });
  return described;
}

/** Later releases may add fields to a response, so its schema must not forbid other properties. */
function outputSchema(schema: z.ZodType): JsonSchema {
  const allowOtherFields = (key: string, value: unknown): unknown =>
    key === "additionalProperties" ? undefined : value;
  return JSON.parse(JSON.stringify(toJsonSchema(schema, "output"), allowOtherFields));
}
