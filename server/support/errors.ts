/** An expected failure. Programs branch on `code`, which is stable; `message` is a sentence for people. */
export class CodedError<Code extends string = string> extends Error {
  constructor(
    readonly code: Code,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** Returns the `code` of one of our errors or of a system error, or undefined if it has none. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error && "code" in error)) return undefined;
  return typeof error.code === "string" ? error.code : undefined;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(errorCode(error) ?? "");
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
