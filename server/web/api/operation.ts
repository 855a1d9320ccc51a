import express from "express";
import type { z } from "zod";
import { hasCode } from "../../git/errors.ts";
import { formatBytes, WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../errors.ts";
import type { Visit } from "../visit.ts";

/** One call of the API. The same schemas check it and describe it. */
export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  readonly summary: string;
  /** The query of a GET, else the body. */
  readonly input: Input;
  readonly output: Output;
  run(visit: Visit, input: z.output<Input>): Promise<z.output<Output>>;
}

export function operation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
): Operation {
  return definition;
}

export function badField(name: string, reason: string): RequestError {
  return new RequestError("BAD_REQUEST", `The field “${name}” is not valid: ${reason}.`);
}

/** Whatever its content type says: a script that forgets to set one still means JSON. */
function readJson({ req, res, wiki: { limits } }: Visit): Promise<unknown> {
  const limit = Math.max(limits.pageBytes * 6, Math.ceil((limits.uploadBytes * 4) / 3)) + 2 ** 20;
  const parse = express.json({ limit, inflate: false, type: () => true });
  return new Promise((resolve, reject) =>
    parse(req, res, (error?: { status?: number }) => {
      if (!error) resolve(req.body);
      else if (error.status === 413)
        reject(
          new WikiError(
            "TOO_LARGE",
            `A request can be at most ${formatBytes(limit)}. Split it into several.`,
          ),
        );
      else
        reject(
          hasCode(error, "ECONNABORTED")
            ? error
            : new RequestError("BAD_REQUEST", "The body should be a JSON object, in UTF-8."),
        );
    }),
  );
}

async function inputOf(visit: Visit): Promise<unknown> {
  const { method, query } = visit.req;
  const given = Object.fromEntries(Object.keys(query).map((name) => [name, visit.query(name)]));
  if (method === "GET" || method === "HEAD") return given;
  // Some clients can't send a body with DELETE.
  const body = (await readJson(visit)) ?? {};
  return method === "DELETE" && !Array.isArray(body) ? { ...given, ...body } : body;
}

export async function answer(visit: Visit, { input, run }: Operation): Promise<void> {
  const parsed = input.safeParse(await inputOf(visit));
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
  visit.forbidCaching().json(await run(visit, parsed.data));
}
