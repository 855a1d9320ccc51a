import type { Request } from "express";
import type { Site } from "../../site/site.ts";
import { CodedError, errorCode } from "../../support/errors.ts";
import { whyUnreadable } from "../../wiki/unreadable.ts";

export class RequestError extends CodedError<
  "BAD_REQUEST" | "UNAUTHENTICATED" | "FORBIDDEN" | "TOO_MANY" | "METHOD_NOT_ALLOWED"
> {}

/** A failure as people are told of it. */
export interface Explanation {
  readonly status: number;
  readonly code: string;
  readonly title: string;
  readonly message: string;
}

const STATUSES: Record<string, number> = {
  BAD_REQUEST: 400,
  BAD_INPUT: 400,
  BAD_NAME: 400,
  AMBIGUOUS_REVISION: 400,
  BAD_USAGE: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  READ_ONLY: 403,
  REF_CHECKED_OUT: 403,
  NOT_FOUND: 404,
  PATH_NOT_FOUND: 404,
  UNKNOWN_REVISION: 404,
  METHOD_NOT_ALLOWED: 405,
  NAME_TAKEN: 409,
  UNCOMMITTED_WORK: 409,
  CONFLICT: 409,
  PATH_TAKEN: 409,
  TOO_LARGE: 413,
  TOO_MANY: 429,
  GIT_MISSING: 501,
  GIT_FAILED: 502,
  REF_LOCKED: 503,
  REF_MOVED: 503,
  TOO_SLOW: 503,
  NOT_READY: 503,
};

const TITLES: Record<number, string> = {
  400: "That didn't work",
  401: "Not signed in",
  403: "Not allowed",
  404: "Not found",
  405: "That didn't work",
  409: "Something is in the way",
  413: "Too large",
  429: "Too many attempts",
  503: "The wiki is busy",
  507: "No room left",
};

const OWN_FAULT =
  "The wiki ran into a fault of its own. Try again; the server's log has the details for whoever runs it.";
const NO_PERMISSION =
  "The server is not allowed to use the wiki's files. Ask whoever runs it to check their owner and permissions.";
const SYSTEM_FAILURES: Record<string, [status: number, message: string]> = {
  ENOSPC: [507, "The server's disk is full. Ask whoever runs it to free some space, then try again."],
  EDQUOT: [
    507,
    "The server has used up its share of the disk. Ask whoever runs it to free some space, then try again.",
  ],
  EIO: [
    500,
    "The server's disk reported an error. Try again; if it fails again, tell whoever runs the wiki.",
  ],
  EROFS: [500, "The server's disk is read-only. Ask whoever runs it to make it writable, then try again."],
  EACCES: [500, NO_PERMISSION],
  EPERM: [500, NO_PERMISSION],
  EMFILE: [503, "The server has too many files open. Try again in a moment."],
};

function statusAndMessage(error: unknown): [status: number, message: string] {
  if (error instanceof CodedError) {
    // These two kinds of object are known to be elsewhere. Any other missing object is damage, and a failure.
    const reason = whyUnreadable(error);
    if (reason === "not-fetched" || reason === "missing-from-lfs") return [404, error.message];
    return [STATUSES[error.code] ?? 500, error.message];
  }
  // Express and its body parser mark the failures that are the request's fault.
  const status = error instanceof Error && "status" in error ? Number(error.status) : 500;
  if (status >= 400 && status < 500) return [status, "The request could not be read. Go back and try again."];
  return SYSTEM_FAILURES[errorCode(error) ?? ""] ?? [500, OWN_FAULT];
}

export function explain(error: unknown): Explanation {
  const [status, message] = statusAndMessage(error);
  const generalCode = status < 500 ? "BAD_REQUEST" : "INTERNAL";
  const code = error instanceof CodedError ? error.code : generalCode;
  return { status, code, title: TITLES[status] ?? "Something went wrong", message };
}

/** Explains a failure, and logs it if it is the server's own. */
export function report({ site, req }: { site: Site; req: Request }, error: unknown): Explanation {
  const explanation = explain(error);
  if (explanation.status >= 500) {
    // What follows /join/ is a secret.
    const path = req.path.replace(/(\/join\/).*/, "$1…");
    site.log.error({ err: error, method: req.method, path }, "A request failed");
  }
  return explanation;
}
