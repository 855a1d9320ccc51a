import { CodedError } from "../support/errors.ts";

export type WikiErrorCode =
  "NOT_FOUND" | "BAD_INPUT" | "BAD_NAME" | "CONFLICT" | "NOT_READY" | "READ_ONLY" | "TOO_LARGE" | "TOO_SLOW";

export class WikiError extends CodedError<WikiErrorCode> {}

export function noSuch(kind: "page" | "file" | "folder" | "page or file", name: string): WikiError {
  return new WikiError("NOT_FOUND", `There is no ${kind} “${name}”. Check the name, or search for it.`);
}

export function noSuchVersion(revision: string): WikiError {
  return new WikiError("NOT_FOUND", `This wiki has no version “${revision}”. Choose one from its history.`);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  const [size, unit] = bytes < 2 ** 20 ? [bytes / 1024, "KB"] : [bytes / 2 ** 20, "MB"];
  return `${Number(size.toFixed(1))} ${unit}`;
}
