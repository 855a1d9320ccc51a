import type { z } from "zod";
import { RequestError } from "../http/errors.ts";
import { readJson } from "../http/middleware/json.ts";
import type { WebRequest } from "../http/request.ts";

/** One call of the API. Its schemas check the input, type the output, and make the OpenAPI document. */
export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  readonly summary: string;
  /** The query of a GET, and otherwise the body. */
  readonly input: Input;
  readonly output: Output;
  run(request: WebRequest, input: z.output<Input>): Promise<z.output<Output>>;
}

/** JSON may write one byte of text as six, as in `\u0001`. */
const JSON_EXPANSION = 6;
const BASE64_EXPANSION = 4 / 3;
const ROOM_FOR_OTHER_FIELDS = 2 ** 20;

/** Returns the definition as it is. Calling this lets TypeScript infer the types in `run` from the schemas. */
export function operation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
): Operation {
  return definition;
}

export function badField(name: string, reason: string): RequestError {
  return new RequestError("BAD_REQUEST", `The field “${name}” is not valid: ${reason}.`);
}

/** Checks the request's input, runs the operation, and sends what it returns as JSON. */
export async function runOperation(request: WebRequest, { input, run }: Operation): Promise<void> {
  const parsed = input.safeParse(await readInput(request));
  const [issue] = parsed.error?.issues ?? [];
  if (issue) throw explainIssue(issue);
  request.forbidCaching().json(await run(request, parsed.data));
}

async function readInput(request: WebRequest): Promise<unknown> {
  const names = Object.keys(request.req.query);
  const query = Object.fromEntries(names.map((name) => [name, request.query(name)]));
  if (request.onlyReads) return query;

  const { pageBytes, uploadBytes } = request.wiki.limits;
  const largestContent = Math.max(pageBytes * JSON_EXPANSION, Math.ceil(uploadBytes * BASE64_EXPANSION));
  const body = (await readJson(request, largestContent + ROOM_FOR_OTHER_FIELDS)) ?? {};
  // Some clients can't send a body with DELETE, so its fields may be in the query.
  if (request.req.method === "DELETE" && !Array.isArray(body)) return { ...query, ...body };
  return body;
}

function explainIssue(issue: z.core.$ZodIssue): RequestError {
  if (issue.code === "unrecognized_keys") {
    const path = [...issue.path, ...issue.keys.slice(0, 1)];
    return badField(fieldName(path), "there is no such field");
  }
  if (issue.path.length === 0) return new RequestError("BAD_REQUEST", "The body should be a JSON object.");
  // Zod starts its messages with the kind of fault, as in "Invalid input: expected string".
  return badField(fieldName(issue.path), issue.message.replace(/^[A-Z][a-z ]+: /, ""));
}

/** Returns a name such as "changes[2].path". */
function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").slice(".".length);
}
