import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { GIT_ENV } from "./git.ts";

function readProcess(pid) {
  try {
    const parent = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];
    return [{ pid, parent }];
  } catch {
    return [];
  }
}

/** The command lines of all that this process has started, directly or not. Only on Linux. */
export function commandLinesOfChildren() {
  const processes = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap(readProcess);
  const below = (id) =>
    processes.filter(({ parent }) => parent === id).flatMap(({ pid }) => [pid, ...below(pid)]);
  return below(String(process.pid)).flatMap((pid) => {
    try {
      return [readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")];
    } catch {
      return [];
    }
  });
}

async function answerAsGit(git, req, res) {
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
  res.setHeader("Content-Type", /Content-Type: (.*)/.exec(output.toString())[1]);
  res.end(output.subarray(output.indexOf("\r\n\r\n") + 4));
}

/**
 * Serves a repository at `/wiki.git` on loopback, until the test ends, to requests for which `admits(login, req)`
 * holds. A login is `name:password`. Once admitted, `/old.git` is redirected to `movedTo`.
 */
export async function privateHost(git, admits, movedTo = "/wiki.git") {
  const logins = [];
  const server = createServer((req, res) => {
    const login = Buffer.from(req.headers.authorization?.replace("Basic ", "") ?? "", "base64").toString();
    if (login) logins.push(login);
    if (!admits(login, req)) return res.writeHead(401, { "WWW-Authenticate": 'Basic realm="git"' }).end();
    if (req.url.startsWith("/old.git"))
      return res.writeHead(301, { Location: req.url.replace("/old.git", movedTo) }).end();
    return answerAsGit(git, req, res);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { address: `127.0.0.1:${server.address().port}`, logins };
}
