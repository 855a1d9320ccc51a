import { CodedError } from "../support/errors.ts";

export class AccountError extends CodedError<"BAD_INPUT" | "NOT_FOUND" | "NAME_TAKEN" | "UNSUPPORTED_DATA"> {}

export function noSuchUser(name: string): AccountError {
  return new AccountError("NOT_FOUND", `There is no user “${name}”. See "barewiki user list".`);
}
