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

/** Such as "12 bytes", "1.5 KB" or "5 MB". */
export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  const round = (size: number): number => Number(size.toFixed(1));
  if (bytes < 2 ** 20) return `${round(bytes / 1024)} KB`;
  return `${round(bytes / 2 ** 20)} MB`;
}
