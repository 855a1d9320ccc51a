import express from "express";
import { hasCode } from "../../../support/errors.ts";
import { formatBytes, WikiError } from "../../../wiki/errors.ts";
import { RequestError } from "../errors.ts";
import type { WebRequest } from "../request.ts";

/** Whatever its content type says: a script that forgets to set one still means JSON. */
export function readJson({ req, res }: WebRequest, limit: number): Promise<unknown> {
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
