import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { openAccounts } from "../server/site/data-folder.ts";
import { SESSION_COOKIE } from "../server/web/http/cookies.ts";
import { Client } from "./http.ts";
import { start, until } from "./tools.ts";

export const BIN = fileURLToPath(new URL("../server/cli/main.js", import.meta.url));

export interface Running {
  readonly child: ChildProcess;
  readonly client: Client;
  /** All that it has written to standard error. */
  log(): string;
}

/** Starts a Node program that prints its URL once it listens. */
export async function startListening(args: string[]): Promise<Running> {
  const child = start(process.execPath, args);
  let log = "";
  child.stderr?.on("data", (chunk) => {
    log += chunk;
  });
  const [line] = await Promise.race([
    once(child.stdout as NodeJS.ReadableStream, "data"),
    once(child, "exit"),
  ]);
  if (!Buffer.isBuffer(line)) throw new Error(`The server ended at once: ${log}`);
  return { child, client: new Client(Number(new URL(String(line)).port)), log: () => log };
}

export function startWiki(...args: string[]): Promise<Running> {
  return startListening([BIN, "serve", "--port", "0", ...args]);
}

export function untilIndexed(client: Client): Promise<void> {
  return until(async () => !(await client.expect(200, "/-/reports/deleted")).includes("This is incomplete"));
}

/** The fields of a page's editor, as a browser would send them back. */
export async function openEditor(client: Client, url: string): Promise<{ base: string; content: string }> {
  const html = await client.expect(200, url);
  const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
  const escaped = /<textarea[^>]*>\n([^<]*)/.exec(html)?.[1] ?? "";
  return {
    base: /name="base" value="(\w*)"/.exec(html)?.[1] ?? "",
    content: escaped.replace(/&(#?\w+);/g, (_, name) => entities[name] ?? ""),
  };
}

/** Makes an admin in a data folder, and answers the headers of their browser. */
export function signedIn(data: string): { cookie: string } {
  const { users, secrets, db } = openAccounts({ data });
  users.add("bench", { admin: true }, null);
  const cookie = `${SESSION_COOKIE}=${secrets.issue("session", "bench", {})}`;
  db.close();
  return { cookie };
}
