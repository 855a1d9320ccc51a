import { AccountError } from "./errors.ts";

export interface Profile {
  readonly displayName?: string;
  readonly email?: string;
  readonly admin?: boolean;
}

const MAX_NAME_LENGTH = 200;

export function isEmail(text: string): boolean {
  return /^[^\s<>@\p{Cc}]{1,100}@[^\s<>@\p{Cc}]{1,150}$/u.test(text);
}

/** Drops what git can't store in an author's name. */
export function cleanDisplayName(text: string): string {
  const allowed = text.replace(/[<>\p{Cc}]/gu, "").trim();
  return allowed.slice(0, MAX_NAME_LENGTH).toWellFormed();
}

/** Throws unless what a person has typed can be the author of a commit. */
export function checkProfile({ displayName = "", email = "" }: Profile): void {
  if (displayName.length > MAX_NAME_LENGTH || /[<>\p{Cc}]/u.test(displayName)) {
    throw new AccountError("BAD_INPUT", "A display name is at most 200 characters, without “<” or “>”.");
  }
  if (email && !isEmail(email)) {
    throw new AccountError("BAD_INPUT", `“${email}” is not an e-mail address. Write it as name@example.com.`);
  }
}

/**
 * Returns the author's name for someone whose proxy sends no display name. Many proxies name people by an id, such as
 * `f:12:jo` or a UUID. The start of their address then says more to a reader of the history.
 */
export function readableName(proxyName: string, email: string): string {
  const isWords = /^\p{L}[\p{L}\p{M} .'’_-]*\d{0,4}$/u.test(proxyName);
  const [mailbox] = email.split("@");
  const useMailbox = mailbox && !isWords && !isEmail(proxyName);
  return cleanDisplayName(useMailbox ? mailbox : proxyName);
}
