import { isUtf8 } from "node:buffer";
import { corrupt } from "./errors.ts";
import { isObjectId, type ObjectId } from "./object.ts";
import { formatSignature, type NewSignature, parseSignature, type Signature } from "./signature.ts";

export interface Commit {
  readonly id: ObjectId;
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
  readonly author: Signature;
  readonly committer: Signature;
  readonly message: string;
}

export interface NewCommit {
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
  readonly author: NewSignature;
  /** The author, unless given. */
  readonly committer?: NewSignature;
  readonly message: string;
}

export function parseCommit(id: ObjectId, bytes: Buffer): Commit {
  const text = decode(bytes);
  // Inside a signature an empty line is written as one space, so the first truly empty line ends the header.
  const gap = text.indexOf("\n\n");
  const lines = (gap < 0 ? text : text.slice(0, gap)).split("\n");
  const fields = (name: string): string[] =>
    lines.filter((line) => line.startsWith(name)).map((line) => line.slice(name.length));

  const [tree = ""] = fields("tree ");
  const parents = fields("parent ");
  if (![tree, ...parents].every(isObjectId)) throw corrupt(`commit ${id} is malformed`);
  return {
    id,
    tree,
    parents,
    author: parseSignature(fields("author ")[0] ?? ""),
    committer: parseSignature(fields("committer ")[0] ?? ""),
    message: gap < 0 ? "" : text.slice(gap + 2),
  };
}

export function serializeCommit({ tree, parents, author, committer, message }: NewCommit): Buffer {
  const authorLine = formatSignature(author);
  const body = message.replaceAll("\0", "");
  const lines = [
    `tree ${tree}`,
    ...parents.map((parent) => `parent ${parent}`),
    `author ${authorLine}`,
    `committer ${committer ? formatSignature(committer) : authorLine}`,
    "",
    body.endsWith("\n") ? body : `${body}\n`,
  ];
  return Buffer.from(lines.join("\n"));
}

/** The object that an annotated tag points at. */
export function parseTagTarget(id: ObjectId, bytes: Buffer): ObjectId {
  const target = /^object ([0-9a-f]{40})\n/.exec(bytes.toString("latin1", 0, 48))?.[1];
  if (!target) throw corrupt(`tag ${id} is malformed`);
  return target;
}

function decode(bytes: Buffer): string {
  const label = declaredEncoding(bytes);
  if (label) {
    try {
      return new TextDecoder(label, { fatal: true }).decode(bytes);
    } catch {
      // An unknown or wrong label is treated as none.
    }
  }
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const at = bytes.indexOf("\nencoding ");
  if (at < 0 || at > bytes.indexOf("\n\n")) return undefined;
  const label = bytes.toString("latin1", at + "\nencoding ".length, bytes.indexOf("\n", at + 1));
  // The header itself is ASCII, so a commit that claims UTF-16 is wrong.
  return /^(utf-?16|ucs|unicode)/i.test(label) ? undefined : label;
}
