import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { GIT_ENV } from "./git.ts";

/** Returns "" if the process has ended meanwhile. */
function readProcessFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

function findParent(pid) {
  return /^PPid:\s*(\d+)/m.exec(readProcessFile(pid, "status"))?.[1];
}

/** The command lines of all that this process has started, directly or not. Only on Linux. */
export function commandLinesOfChildren() {
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const parents = new Map(pids.map((pid) => [pid, findParent(pid)]));
  const findDescendants = (ancestor) => {
    const children = pids.filter((pid) => parents.get(pid) === ancestor);
    return children.flatMap((child) => [child, ...findDescendants(child)]);
  };
  const commandLines = findDescendants(String(process.pid)).map((pid) => readProcessFile(pid, "cmdline"));
  return commandLines.filter(Boolean).map((line) => line.replaceAll("\0", " "));
}

async function runHttpBackend(git, req, res) {
  const [path, query = ""] = req.url.replace("/wiki.git", "").split("?");
  const env = {
    ...GIT_ENV,
    GIT_PROJECT_ROOT: git.path,
    GIT_HTTP_EXPORT_ALL: "1",
    REMOTE_USER: "pusher",
    REQUEST_METHOD: req.method,
    PATH_INFO: path,
    QUERY_STRING: query,
    CONTENT_TYPE: req.headers["content-type"] ?? "",
  };
  const child = spawn("git", ["http-backend"], { env });
  req.pipe(child.stdin);
  const output = Buffer.concat(await child.stdout.toArray());
  const [, contentType] = /Content-Type: (.*)/.exec(output.toString());
  const bodyStart = output.indexOf("\r\n\r\n") + 4;
  res.setHeader("Content-Type", contentType);
  res.end(output.subarray(bodyStart));
}

/**
 * Serves a repository at `/wiki.git` on loopback, until the test ends, to requests for which `admits(login, req)`
 * returns true. A login is `name:password`. An admitted request for `/old.git` is redirected to `movedTo`.
 */
export async function privateHost(git, admits, movedTo = "/wiki.git") {
  const logins = [];
  const server = createServer((req, res) => {
    const encoded = req.headers.authorization?.replace("Basic ", "") ?? "";
    const login = Buffer.from(encoded, "base64").toString();
    if (login) logins.push(login);
    if (!admits(login, req)) return res.writeHead(401, { "WWW-Authenticate": 'Basic realm="git"' }).end();
    if (req.url.startsWith("/old.git")) {
      return res.writeHead(301, { Location: req.url.replace("/old.git", movedTo) }).end();
    }
    return runHttpBackend(git, req, res);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
  });
  return { address: `127.0.0.1:${server.address().port}`, logins };
}
