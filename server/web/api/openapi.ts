import { z } from "zod";
import { API_PREFIX, type ApiRouteName, type Method, ROUTES, type Route } from "../http/routes.ts";
import type { Operation } from "./operation.ts";
import { FAILURE } from "./schemas.ts";

type Json = Record<string, unknown>;

const PATH_PARAMETER = {
  name: "path",
  in: "path",
  required: true,
  description: "A whole file name",
  schema: { type: "string" },
};

function schemaOf(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io });
  // Later releases may add fields to an answer.
  return io === "input"
    ? described
    : JSON.parse(
        JSON.stringify(described, (key, value) => (key === "additionalProperties" ? undefined : value)),
      );
}

function describe(name: ApiRouteName, method: Method, { summary, input, output }: Operation): Json {
  const route: Route = ROUTES[name];
  const json = (schema: unknown): Json => ({ content: { "application/json": { schema } } });
  const given = schemaOf(input, "input");
  const query = Object.entries(method === "GET" ? (given.properties ?? {}) : {}).map(([field, schema]) => ({
    name: field,
    in: "query",
    required: given.required?.includes(field) ?? false,
    schema,
  }));
  return {
    operationId: method.toLowerCase() + name.slice("api".length),
    summary,
    description: `Needs the role “${route[method]}”.`,
    parameters: route.path.includes("*") ? [PATH_PARAMETER, ...query] : query,
    ...(method !== "GET" && { requestBody: { required: method !== "DELETE", ...json(given) } }),
    responses: {
      200: { description: "Done", ...json(schemaOf(output, "output")) },
      default: { description: "Refused or failed", ...json({ $ref: "#/components/schemas/Failure" }) },
    },
  };
}

export function describeApi(
  operations: Record<ApiRouteName, Partial<Record<Method, Operation>>>,
  base: string,
): Json {
  const paths = (Object.keys(operations) as ApiRouteName[]).map((name) => [
    ROUTES[name].path.slice(API_PREFIX.length).replace("*path", "{path}"),
    Object.fromEntries(
      Object.entries(operations[name]).map(([method, one]) => [
        method.toLowerCase(),
        describe(name, method as Method, one),
      ]),
    ),
  ]);
  return {
    openapi: "3.1.0",
    info: { title: "Barewiki", version: "1" },
    servers: [{ url: base + API_PREFIX }],
    security: [{ token: [] }, {}],
    paths: Object.fromEntries(paths),
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      schemas: { Failure: schemaOf(FAILURE, "output") },
    },
  };
}
