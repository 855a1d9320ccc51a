import { CodedError } from "../support/errors.ts";

export class AccountError extends CodedError<"BAD_INPUT" | "NOT_FOUND" | "NAME_TAKEN" | "UNSUPPORTED_DATA"> {}
