import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Starts a new wiki with the default command, and returns the document that it serves. */
export async function readOpenApi(root, manifest) {
  const cwd = mkdtempSync(join(tmpdir(), "barewiki-record-"));
  // The caller's own BAREWIKI_ variables must not point the server at a real wiki.
  const env = { PATH: process.env.PATH };
  const args = [join(root, manifest.bin.barewiki), "--port", "0"];
  const server = spawn(process.execPath, args, { cwd, env });
  const closed = once(server, "close");
  let log = "";
  server.stderr.on("data", (chunk) => {
    log += chunk;
  });
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), closed]);
    if (!Buffer.isBuffer(line)) throw new Error(`The server ended at once: ${log}`);
    const response = await fetch(`${String(line).trim()}-/api/v1/openapi.json`);
    if (!response.ok) throw new Error(`The OpenAPI document returned ${response.status}.`);
    return await response.json();
  } finally {
    server.kill();
    await closed;
    rmSync(cwd, { recursive: true, force: true });
  }
}
