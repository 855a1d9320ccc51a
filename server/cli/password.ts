import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { UsageError } from "../site/settings.ts";

/** Reads a password from standard input, or asks for it twice on a terminal. Returns null if it can do neither. */
export async function readPassword(fromStdin: boolean | undefined): Promise<string | null> {
  if (fromStdin) return (await text(process.stdin)).replace(/\r?\n$/, "");
  if (!process.stdin.isTTY) return null;
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true });
  terminal.on("SIGINT", () => process.exit(130));
  const ask = (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    return terminal.question("").finally(() => process.stderr.write("\n"));
  };
  const first = await ask("Password: ");
  const second = await ask("Once more: ");
  terminal.close();
  if (first !== second) throw new UsageError("The two passwords differ. Try again.");
  return first;
}
