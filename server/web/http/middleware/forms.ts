import express, { type RequestHandler } from "express";
import { formatBytes, WikiError } from "../../../wiki/errors.ts";

/** A browser sends a line feed as the six characters `%0D%0A`. */
const WORST_EXPANSION = 6;
const OTHER_FIELDS_BYTES = 2 ** 20;

const PLUS = 0x2b;
const SPACE = 0x20;

/** The parser would use some 50 bytes of heap for each `+`, which is 250 MB for one form that is far too long. */
function spacesForPluses(_req: unknown, _res: unknown, bytes: Buffer): void {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === PLUS) bytes[at] = SPACE;
  }
}

/** Reads a posted form. It takes in more than a page may hold, so that a text over the limit can be shown again. */
export function readForm(pageBytes: number): RequestHandler {
  const limit = pageBytes * WORST_EXPANSION + OTHER_FIELDS_BYTES;
  const parse = express.urlencoded({
    extended: false,
    inflate: false,
    limit,
    parameterLimit: 10_000,
    verify: spacesForPluses,
  });
  const tooLarge = `A page can be at most ${formatBytes(pageBytes)}, and this is too far over that to be sent back. Use the browser's Back button to return to your text.`;
  return (req, res, next) => {
    parse(req, res, (error?: { status?: number }) => {
      if (error?.status === 413) next(new WikiError("TOO_LARGE", tooLarge));
      else next(error);
    });
  };
}
