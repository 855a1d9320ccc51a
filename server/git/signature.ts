import { GitError } from "./errors.ts";

export interface Person {
  readonly name: string;
  readonly email: string;
}

/** Who, and when. */
export interface Signature extends Person {
  readonly date: Date;
  /** Minutes east of UTC on that person's clock. */
  readonly offset: number;
}

/** Without a date it is now; without an offset, this machine's. */
export type NewSignature = Person & Partial<Pick<Signature, "date" | "offset">>;

const LAST_SECOND = 253402300799;

/** Never fails: old repositories hold every kind of malformed line, and their history must still show. */
export function parseSignature(line: string): Signature {
  const open = line.indexOf("<");
  const close = line.lastIndexOf(">");
  if (open < 0 || close < open) return { name: line.trim(), email: "", date: new Date(0), offset: 0 };
  const [, seconds = "0", sign = "+", hours = "0", minutes = "0"] =
    /^\s*(\d+)(?:\s+([+-])(\d\d)(\d\d))?/.exec(line.slice(close + 1)) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return {
    name: line.slice(0, open).trim(),
    email: line.slice(open + 1, line.indexOf(">", open)),
    date: new Date(Math.min(Number(seconds), LAST_SECOND) * 1000),
    offset: sign === "-" ? 0 - offset : offset,
  };
}

export function formatSignature({ name, email, date = new Date(), offset }: NewSignature): string {
  const seconds = Math.floor(date.getTime() / 1000);
  const east = offset ?? -date.getTimezoneOffset();
  if (!(seconds >= 0) || !Number.isInteger(east) || Math.abs(east) >= 6000) {
    throw new GitError("BAD_ARGUMENT", "A commit needs a date from 1970 on, and an offset in whole minutes.");
  }
  const zone = String(Math.floor(Math.abs(east) / 60) * 100 + (Math.abs(east) % 60)).padStart(4, "0");
  const who = clean(name) || clean(email) || "Unknown";
  return `${who} <${clean(email)}> ${seconds} ${east < 0 ? "-" : "+"}${zone}`;
}

function clean(text: string): string {
  return text.replace(/[<>\p{Cc}\u2028\u2029]/gu, "").trim();
}
