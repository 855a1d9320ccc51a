import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../support/client.ts";
import { startServer } from "../support/command.ts";
import { Git } from "../support/git.ts";
import { SOAK } from "./effort.ts";

const BYTES_A_SECOND = 8192;
const SIX_MINUTES_OF_BYTES = 360 * BYTES_A_SECOND;

/** A line to `port` on loopback that carries requests slowly. Resolves to its URL. */
async function slowLine(port) {
  const proxy = createServer(async (client) => {
    const server = connect(port, "127.0.0.1");
    client.on("error", () => server.destroy());
    server.on("error", () => client.destroy()).pipe(client);
    try {
      for await (const chunk of client) {
        for (let at = 0; at < chunk.length; at += BYTES_A_SECOND) {
          const part = chunk.subarray(at, at + BYTES_A_SECOND);
          await sleep((1000 * part.length) / BYTES_A_SECOND);
          server.write(part);
        }
      }
    } catch {
      // The push or the upload reports a line that was cut.
    }
    server.end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  return `http://127.0.0.1:${proxy.address().port}`;
}

async function wikiBehindSlowLine() {
  const git = Git.with({ "Home.md": "text" });
  const server = await startServer([git.path, "--anonymous", "write"]);
  onTestFinished(() => server.stop());
  const port = Number(new URL(server.url).port);
  return { git, port, slow: await slowLine(port) };
}

test.runIf(SOAK)(
  "a push and an upload of six minutes finish, and a stalled push is ended",
  { timeout: 600_000 },
  async () => {
    const bytes = randomBytes(SIX_MINUTES_OF_BYTES);
    const [pushed, uploaded] = [await wikiBehindSlowLine(), await wikiBehindSlowLine()];
    const clone = Git.clone(pushed.git.path, "--bare");
    clone.commit({ "film.bin": bytes });

    const stalled = connect(pushed.port, "127.0.0.1").resume();
    stalled.write(
      `POST /-/git/main.git/git-receive-pack HTTP/1.1\r\nHost: 127.0.0.1:${pushed.port}\r\nContent-Length: 100\r\n\r\n00`,
    );
    const [push, upload] = await Promise.all([
      clone.remote("push", `${pushed.slow}/-/git/main.git`, "main"),
      new Client(uploaded.slow).upload("", { "film.bin": bytes }),
    ]);
    expect([push.ok, pushed.git.head], push.stderr).toEqual([true, clone.head]);
    expect(upload.status).toBe(303);
    expect(uploaded.git.bytes(["cat-file", "blob", "HEAD:film.bin"]).equals(bytes)).toBe(true);
    expect(stalled.destroyed).toBe(true);
  },
);
