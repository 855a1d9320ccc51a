import express from "express";
import { hasCode } from "../../../support/errors.ts";
import { formatBytes, WikiError } from "../../../wiki/errors.ts";
import { RequestError } from "../errors.ts";
import type { HttpRequest } from "../http-request.ts";

interface ParserError {
  readonly status?: number;
}

/** Reads the body as JSON whatever its content type says, because a script that forgets to set one still means JSON. */
export function readJson({ req, res }: HttpRequest, limit: number): Promise<unknown> {
  const parse = express.json({ limit, inflate: false, type: () => true });
  return new Promise((resolve, reject) => {
    parse(req, res, (error?: ParserError) => {
      if (error) reject(explainParserError(error, limit));
      else resolve(req.body);
    });
  });
}

function explainParserError(error: ParserError, limit: number): unknown {
  if (error.status === 413) {
    return new WikiError(
      "TOO_LARGE",
      `A request can be at most ${formatBytes(limit)}. Split it into several.`,
    );
  }
  if (hasCode(error, "ECONNABORTED")) return error;
  return new RequestError("BAD_REQUEST", "The body should be a JSON object, in UTF-8.");
}
