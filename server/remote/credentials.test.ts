import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barewikiInBackground } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { commandLinesOfChildren, privateHost } from "../../e2e/support/private-host.ts";
import { splitCredentials, withCredentials } from "./credentials.ts";
import { runGit } from "./git-program.ts";

function fetchFrom(url, local = Git.init()) {
  return withCredentials(url, { gitDir: local.path }, (address, options) =>
    runGit(["fetch", address, "main:main"], options),
  );
}

/** A repository whose user keeps passwords with git's own helper. */
function withStore() {
  const local = Git.init();
  const store = join(temporaryFolder(), "credentials");
  local.run("config", "credential.helper", `store --file=${store}`);
  return { local, store };
}

test.each([
  ["https://jo:p%40ss%25@example.org/a@b.git", "https://example.org/a@b.git", "jo", "p@ss%"],
  ["https://jo@example.org:p@ss:100%@[::1]:8/w", "https://[::1]:8/w", "jo@example.org", "p@ss:100%"],
  ["HTTPS://token@example.org", "HTTPS://example.org", "token", ""],
  ["https://:token@example.org/w", "https://example.org/w", "", "token"],
])("%s is split", (given, url, username, password) => {
  expect(splitCredentials(given)).toEqual({ url, credentials: { username, password } });
});

test("other URLs have no credentials, and those that can't be read are refused", () => {
  for (const url of ["https://example.org/@jo/w.git", "git@example.org:w.git", "/srv/a@b.git"])
    expect(splitCredentials(url)).toEqual({ url, credentials: null });
  expect(splitCredentials("ssh://jo:secret@example.org/w").url).toBe("ssh://jo@example.org/w");
  expect(() => splitCredentials("https://jo:a/b@example.org/w")).toThrow("%2F");
  expect(() => splitCredentials("https://jo:a%0Ab@example.org/w")).toThrow("line break");
});

test.runIf(process.platform === "linux").each([
  ["jo:s3cret%20'%24x%5Cn", "jo:s3cret '$x\\n"],
  ["s3cret", "s3cret:"],
  [":s3cret", "barewiki:s3cret"],
])("the token in %s@ is in no process's arguments, and is not stored", async (written, sent) => {
  const source = Git.with({ "Page.md": "text" });
  const commandLines = [];
  const host = await privateHost(source, (login) => {
    commandLines.push(...commandLinesOfChildren());
    return login === sent;
  });
  const { local, store } = withStore();
  await fetchFrom(`http://${written}@${host.address}/wiki.git`, local);
  expect(local.head).toBe(source.head);
  expect(commandLines.join("\n")).toContain("git-remote-http");
  expect(commandLines.join("\n")).not.toContain("s3cret");
  expect(new Set(host.logins)).toEqual(new Set([sent]));
  expect(existsSync(store)).toBe(false);
});

test("a redirect is followed with the token on the same host, and without it to another", async () => {
  const source = Git.with({ "Page.md": "text" });
  const admits = (login) => login === "jo:s3cret";
  const renamed = await privateHost(source, admits);
  await fetchFrom(`http://jo:s3cret@${renamed.address}/old.git`);

  // Git alone hands the token to a host that lists its refs freely and then asks for a password.
  const other = await privateHost(source, (login, req) => req.method === "GET" || admits(login));
  const moved = await privateHost(source, admits, `http://${other.address}/wiki.git`);
  await expect(fetchFrom(`http://jo:s3cret@${moved.address}/old.git`)).rejects.toThrow(other.address);
  expect(other.logins.join()).not.toContain("s3cret");
});

test("a user name alone still gets its password from the user's helper, and a wrong token fails", async () => {
  const source = Git.with({ "Page.md": "text" });
  const host = await privateHost(source, (login) => login === "jo:kept");
  const { local, store } = withStore();
  writeFileSync(store, `http://jo:kept@${host.address}\n`);
  for (const wrong of ["jo:s3cret", "s3cret"]) {
    const error = await fetchFrom(`http://${wrong}@${host.address}/wiki.git`, local).catch((error) => error);
    expect(error.message).toContain("Authentication failed");
    expect(error.message + error.output).not.toContain("s3cret");
  }
  await fetchFrom(`http://jo@${host.address}/wiki.git`, local);
  expect(local.head).toBe(source.head);
});

test.runIf(process.platform === "linux")(
  "import and sync show the token in no process, their own included",
  async () => {
    const source = Git.with({ "Page.md": "text" });
    const commandLines = [];
    const host = await privateHost(source, (login) => {
      commandLines.push(...commandLinesOfChildren());
      return login === "jo:s3cret";
    });
    const url = `http://jo:s3cret@${host.address}/wiki.git`;
    const data = temporaryFolder();
    expect(await barewikiInBackground(["import", url, "--data", data])).toBe(0);
    expect(await barewikiInBackground(["remote", "add", url, "--data", data])).toBe(0);
    const pushed = new Git(join(data, "main.git")).commit({ "Page.md": "edited" });
    expect(await barewikiInBackground(["sync", "--data", data])).toBe(0);
    expect(source.head).toBe(pushed);
    expect(commandLines.join("\n")).toMatch(/barewiki import.*git-remote-http/s);
    expect(commandLines.join("\n")).not.toContain("s3cret");
  },
);
