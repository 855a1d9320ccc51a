import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { Client, encodePath } from "./http.ts";
import { git, medianOver, memoryOf, scratch, start, stop, until } from "./tools.ts";
import type { Subject, Times } from "./workload.ts";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** gitit on the same pages, on loopback and with its cache on. Null where it is not installed. */
export async function measureGitit({
  repo,
  pages,
  words,
}: Subject): Promise<(Times & { serving: number }) | null> {
  if (spawnSync("gitit", ["--version"]).error) return null;
  const cwd = scratch();
  git(cwd, "clone", "-q", repo, "wikidata");
  const port = await freePort();
  const settings = {
    port,
    address: "127.0.0.1",
    "default-extension": "md",
    "use-cache": "yes",
    "require-authentication": "none",
    "log-level": "ERROR",
  };
  writeFileSync(
    join(cwd, "gitit.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key}: ${value}\n`)
      .join(""),
  );
  const child = start("gitit", ["-f", "gitit.conf", "-l", "127.0.0.1"], { cwd });
  child.stdout?.resume();
  child.stderr?.resume();
  const client = new Client(port);
  await until(() => client.send("/").then(Boolean, () => false), 120_000);

  const page = (path: string): string => encodePath(path.replace(/\.md$/, ""));
  const versionsOf = (path: string): string[] =>
    git(join(cwd, "wikidata"), "log", "-1", "--format=%H %P", "--", path).trim().split(" ");
  const diffs = pages.diff.slice(0, 9).map((path) => ({ path, versions: versionsOf(path) }));
  const edits = pages.save
    .slice(0, 9)
    .map((path) => ({ path, sha1: versionsOf(path)[0] ?? "", text: git(repo, "show", `HEAD:${path}`) }));
  const figures = {
    view: await medianOver(pages.view.slice(0, 31), (path) => client.expect(200, `/${page(path)}`)),
    history: await medianOver(pages.history.slice(0, 9), (path) =>
      client.expect(200, `/_history/${page(path)}`),
    ),
    diff: await medianOver(diffs, ({ path, versions: [to] }) =>
      client.expect(200, `/_diff/${page(path)}?to=${to}`),
    ),
    search: await medianOver(words.slice(0, 9), (word) => client.expect(200, `/_search?patterns=${word}`)),
    save: await medianOver(edits, ({ path, sha1, text }) =>
      client.expect(303, `/${page(path)}`, {
        editedText: `${text}Again\n`,
        sha1,
        logMsg: "Edit",
        update: "Save",
      }),
    ),
    serving: memoryOf(child),
  };
  client.close();
  await stop(child);
  return figures;
}
