import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Client } from "./client.ts";
import { GIT_ENV, temporaryFolder } from "./git.ts";

const BIN = fileURLToPath(new URL("../../dist/server/cli/main.js", import.meta.url));

/** Runs the built command to its end. */
export function barewiki(args, { cwd = temporaryFolder(), env = {}, input = "" } = {}) {
  const options = {
    cwd,
    env: { ...GIT_ENV, ...env },
    input,
    encoding: "utf8",
    timeout: 100_000,
    maxBuffer: 2 ** 28,
  };
  return spawnSync(process.execPath, [BIN, ...args], options);
}

/** Starts the built command as a server, and resolves once it has printed its URL. */
export async function startServer(args, { cwd = temporaryFolder(), env = {} } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...GIT_ENV, BAREWIKI_PORT: "0", ...env },
  });
  const ended = once(child, "exit");
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const [line] = await Promise.race([once(child.stdout, "data"), ended]);
  if (!Buffer.isBuffer(line)) throw new Error(`The server ended at once: ${log}`);
  const url = line.toString().trim();
  return {
    url,
    pid: child.pid,
    web: new Client(url),
    log: () => log,
    /** Sends the signal, and resolves to the exit status. */
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      const [status] = await ended;
      return status;
    },
  };
}

/** Runs the built command without blocking this process, and resolves to its exit status. */
export async function barewikiInBackground(args) {
  const child = spawn(process.execPath, [BIN, ...args], { env: GIT_ENV, stdio: "ignore" });
  const [status] = await once(child, "exit");
  return status;
}
