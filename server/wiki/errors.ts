import { CodedError } from "../git/errors.ts";

export type WikiErrorCode =
  "NOT_FOUND" | "BAD_INPUT" | "BAD_NAME" | "CONFLICT" | "NOT_READY" | "READ_ONLY" | "TOO_LARGE" | "TOO_SLOW";

export class WikiError extends CodedError<WikiErrorCode> {}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  const [size, unit] = bytes < 2 ** 20 ? [bytes / 1024, "KB"] : [bytes / 2 ** 20, "MB"];
  return `${Number(size.toFixed(1))} ${unit}`;
}
