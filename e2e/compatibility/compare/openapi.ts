import { isDeepStrictEqual } from "node:util";
import { compareSchemas } from "./json-schema.ts";

/** Returns a copy of the document in which each `$ref` is replaced by what it points to. */
function inlineReferences(document) {
  const inline = (_key, value) => {
    if (!value?.$ref) return value;
    const keys = value.$ref.split("/").slice(1);
    return keys.reduce((parent, key) => parent[key], document);
  };
  return JSON.parse(JSON.stringify(document, inline));
}

/** Describes an operation's parameters as one object, with fields such as "query.limit". */
function parametersAsSchema({ parameters = [] }) {
  const key = (parameter) => `${parameter.in}.${parameter.name}`;
  return {
    type: "object",
    properties: Object.fromEntries(parameters.map((parameter) => [key(parameter), parameter.schema])),
    required: parameters.filter((parameter) => parameter.required).map(key),
  };
}

/** Compares a request body or a response, in each media type that the release had. */
function* compareContent(where, released, now, direction) {
  for (const [mediaType, { schema }] of Object.entries(released?.content ?? {})) {
    const current = now?.content?.[mediaType];
    if (current) yield* compareSchemas(where, schema, current.schema, direction);
    else yield `${where} is gone`;
  }
}

function* compareOperation(name, released, now) {
  // Generated clients name their methods after it.
  if (now.operationId !== released.operationId) yield `${name} has another operationId`;
  yield* compareSchemas(
    `${name} parameters`,
    parametersAsSchema(released),
    parametersAsSchema(now),
    "request",
  );
  if (now.requestBody?.required && !released.requestBody?.required) yield `${name} body is now required`;
  yield* compareContent(`${name} body`, released.requestBody, now.requestBody, "request");
  for (const [status, response] of Object.entries(released.responses)) {
    yield* compareContent(`${name} response ${status}`, response, now.responses[status], "response");
  }
}

function includesAll(list, wanted) {
  return wanted.every((item) => list.some((other) => isDeepStrictEqual(item, other)));
}

/** Yields a sentence for everything that would break a client written from the release's OpenAPI document. */
export function* compareOpenApi(release, today) {
  const released = inlineReferences(release.openapi);
  const now = inlineReferences(today.openapi);
  if (!includesAll(now.servers, released.servers)) yield "the API has another base URL";
  if (!includesAll(now.security, released.security)) yield "a way to authenticate is gone";
  for (const [name, scheme] of Object.entries(released.components.securitySchemes)) {
    if (!isDeepStrictEqual(now.components.securitySchemes[name], scheme))
      yield `the scheme ${name} has changed`;
  }
  for (const [path, operations] of Object.entries(released.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      const name = `${method.toUpperCase()} ${path}`;
      const current = now.paths[path]?.[method];
      if (current) yield* compareOperation(name, operation, current);
      else yield `${name} is gone`;
    }
  }
}
