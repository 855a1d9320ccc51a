import type { z } from "zod";
import { RequestError } from "../http/errors.ts";
import { readJson } from "../http/middleware/json.ts";
import type { WebRequest } from "../http/request.ts";

/** One call of the API. The same schemas check it and describe it. */
export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  readonly summary: string;
  /** The query of a GET, else the body. */
  readonly input: Input;
  readonly output: Output;
  run(request: WebRequest, input: z.output<Input>): Promise<z.output<Output>>;
}

export function operation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
): Operation {
  return definition;
}

export function badField(name: string, reason: string): RequestError {
  return new RequestError("BAD_REQUEST", `The field “${name}” is not valid: ${reason}.`);
}

async function inputOf(request: WebRequest): Promise<unknown> {
  const { method, query } = request.req;
  const given = Object.fromEntries(Object.keys(query).map((name) => [name, request.query(name)]));
  if (method === "GET" || method === "HEAD") return given;
  const { pageBytes, uploadBytes } = request.wiki.limits;
  const limit = Math.max(pageBytes * 6, Math.ceil((uploadBytes * 4) / 3)) + 2 ** 20;
  // Some clients can't send a body with DELETE.
  const body = (await readJson(request, limit)) ?? {};
  return method === "DELETE" && !Array.isArray(body) ? { ...given, ...body } : body;
}

export async function answer(request: WebRequest, { input, run }: Operation): Promise<void> {
  const parsed = input.safeParse(await inputOf(request));
  const [issue] = parsed.error?.issues ?? [];
  if (issue) {
    const unknown = issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
    const name = [...issue.path, ...unknown]
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
      .join("");
    const reason =
      unknown.length > 0 ? "there is no such field" : issue.message.replace(/^[A-Z][a-z ]+: /, "");
    throw name
      ? badField(name.slice(1), reason)
      : new RequestError("BAD_REQUEST", "The body should be a JSON object.");
  }
  request.forbidCaching().json(await run(request, parsed.data));
}
