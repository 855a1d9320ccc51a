import { join } from "node:path";
import { pino } from "pino";
import { expect } from "vitest";
import { readSettings } from "../../server/site/settings.ts";
import { Site } from "../../server/site/site.ts";
import { findSitePaths } from "../../server/site/site-paths.ts";
import { listen } from "../../server/web/http/server.ts";
import { Client } from "../support/client.ts";
import { barewikiInBackground } from "../support/command.ts";
import { Git, temporaryFolder } from "../support/git.ts";

/** One server with a remote. It syncs only when it is told to, so that a seed says what happens. */
export class WikiNode {
  web;
  git;
  private data;
  private site;
  private server;
  private backupFolder;

  constructor(readonly name) {}

  async join(host) {
    this.data = temporaryFolder();
    new Git(this.data).run("clone", "-q", "--bare", host.path, "main.git");
    await this.start();
    await this.site.accounts.remotes.add("main", "origin", { url: host.path });
    await this.sync();
    return this;
  }

  async start() {
    const paths = findSitePaths({ data: this.data });
    this.git = new Git(join(this.data, "main.git"));
    this.git.run("config", "user.name", this.name);
    this.site = await Site.open(paths, readSettings({ port: 0 }, {}, paths.data), pino({ level: "silent" }));
    await this.site.background.stop();
    this.server = await listen(this.site);
    this.web = new Client(this.server.url);
  }

  async stop() {
    await this.server.stop();
    await this.site.close();
  }

  /** Resolves to the reason why it failed, or to null. */
  async sync() {
    await this.web.post("/-/settings", { do: "sync" });
    return this.site.background.getSyncers("main")[0].error;
  }

  async backUp() {
    this.backupFolder = join(temporaryFolder(), "backup");
    expect(await barewikiInBackground(["backup", "--data", this.data, "--out", this.backupFolder])).toBe(0);
  }

  get hasBackup() {
    return this.backupFolder !== undefined;
  }

  async restore() {
    await this.stop();
    this.data = this.backupFolder;
    this.backupFolder = undefined;
    await this.start();
    await this.web.post("/-/settings", { do: "resumeRemote", remote: "origin" });
  }

  pages() {
    const paths = this.git.files().filter((path) => path.endsWith(".md"));
    return paths.map((path) => path.slice(0, -".md".length));
  }
}
