import { renameSync } from "node:fs";
import { expect } from "vitest";
import { Git } from "../support/git.ts";
import { nameIn, PageEditor, wordsIn } from "../support/page-edits.ts";
import { seeded } from "../support/random.ts";
import { Ledger } from "./ledger.ts";
import { WikiNode } from "./node.ts";

/** Few names, so that they are often reused, and often taken by two people at once. */
const NAMES = [
  "Agenda",
  "Plan",
  "Notes",
  "Rota",
  "Archive/Agenda",
  "Archive/Plan",
  "Archive/Notes",
  "Archive/Rota",
];
const ODDS = {
  open: 10,
  submit: 8,
  edit: 10,
  sync: 8,
  push: 4,
  move: 2,
  remove: 1,
  create: 2,
  upload: 2,
  outage: 1,
  restart: 1,
  backUpOrRestore: 1,
};
const ACTIONS = Object.entries(ODDS).flatMap(([action, odds]) => Array(odds).fill(action));
const PNG_START = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
const MAX_ROUNDS = 40;

/** A replacer for `JSON.stringify`, which shortens each page to its title. */
function keepFirstLine(_key, value) {
  return typeof value === "string" ? value.split("\n", 1)[0] : value;
}

/** People on two nodes and in a clone, who share one git host. */
export class Team {
  readonly ledger = new Ledger();
  /** What was done, for whoever has to understand a failure. */
  readonly story = [];
  private readonly random;
  private readonly editor;
  private host;
  private clone;
  private nodes = [];
  private isHostDown = false;
  /** Editors and pages that people have open. Each sends its change when it is called. */
  private readonly open = [];

  constructor(seed) {
    this.random = seeded(seed);
    this.editor = new PageEditor(this.random);
  }

  async start() {
    const files = { "Agenda.md": this.newPage(), "Plan.md": this.newPage(), "Notes.md": this.newPage() };
    for (const text of Object.values(files)) this.ledger.saved("", text);
    this.host = Git.with(files);
    this.clone = Git.clone(this.host.path, "--bare");
    for (const name of ["Ada", "Bo"]) this.nodes.push(await new WikiNode(name).join(this.host));
  }

  async stop() {
    for (const node of this.nodes) await node.stop();
  }

  async step() {
    const action = this.random.pick(ACTIONS);
    const node = this.random.pick(this.nodes);
    const page = this.random.pick(node.pages());
    const needsPage = ["open", "edit", "move", "remove"].includes(action);
    this.story.push(`${node.name}: ${action} ${needsPage ? page : ""}`);
    if (page || !needsPage) await this.actions[action](node, page);
  }

  /** Lets everyone save and sync, and returns the files that all then have. */
  async finish() {
    for (const send of this.open.splice(0)) await send();
    if (this.isHostDown) this.actions.outage();
    for (const node of [...this.nodes, ...this.nodes]) await this.bringInStep(node);
    expect(this.nodes.map(({ git }) => git.head)).toEqual([this.host.head, this.host.head]);
    this.host.fsck();
    return new Map(this.host.files().map((path) => [path, this.host.read(path)]));
  }

  private readonly actions = {
    open: async (node, page) => {
      this.open.push(await this.load(node, page));
    },
    submit: async () => {
      const [send] = this.open.splice(this.random.below(this.open.length), 1);
      await send?.();
    },
    edit: async (node, page) => {
      const send = await this.load(node, page);
      await send();
    },
    sync: async (node) => {
      await node.sync();
      if (this.random.below(2)) await this.settleOne(node);
    },
    push: () => {
      if (!this.isHostDown) this.pushFromClone();
    },
    move: async (node, page) => {
      const to = this.freeName(node.pages());
      this.story.push(`  to ${to}`);
      if (to) expect((await node.web.post(`/-/move/${page}`, { to })).status).toBe(303);
    },
    remove: async (node, page) => {
      const seen = node.git.read(`${page}.md`);
      const form = await node.web.get(`/-/delete/${page}`);
      this.open.push(async () => {
        const { status } = await node.web.post(`/-/delete/${page}`, form.fields);
        this.story.push(`  ${node.name} deletes ${page}: ${status}`);
        if (status === 303) this.ledger.saved(seen, "");
      });
    },
    create: async (node) => {
      const name = this.freeName(node.pages());
      const text = this.newPage();
      if (name) await this.save(node, await node.web.get(`/-/edit/${name}`), "", text);
    },
    upload: async (node) => {
      const word = this.editor.word("w");
      const name = this.random.pick(["photo.png", "chart.png"]);
      const picture = Buffer.concat([PNG_START, Buffer.from(` ${word} `)]);
      expect((await node.web.upload("", { [name]: picture })).status).toBe(303);
      this.ledger.uploaded(word);
    },
    outage: () => {
      const away = `${this.host.path}.away`;
      if (this.isHostDown) renameSync(away, this.host.path);
      else renameSync(this.host.path, away);
      this.isHostDown = !this.isHostDown;
    },
    restart: async (node) => {
      await node.stop();
      await node.start();
    },
    // A restore can't bring back what only the lost disk had, so the node is in step before it is lost.
    backUpOrRestore: async (node) => {
      if (!node.hasBackup) return node.backUp();
      if (this.isHostDown) return;
      await this.bringInStep(node);
      await node.restore();
      const allWords = (git) => git.files().flatMap((path) => wordsIn(git.read(path)));
      const restored = new Set(allWords(node.git));
      this.ledger.missedByRestore(allWords(this.host).filter((word) => !restored.has(word)));
    },
  };

  private newPage() {
    return this.editor.page(this.editor.word("p"));
  }

  private freeName(pages) {
    return this.random.pick(NAMES.filter((name) => !pages.includes(name)));
  }

  /** Opens a page to tick a task, or its editor to change it. Returns a function that sends that change. */
  private async load(node, page) {
    const form = await node.web.get(`/-/edit/${page}`);
    const seen = form.fields.content;
    const { text, ticked } = this.editor.edit(seen);
    if (!ticked) return () => this.save(node, form, seen, text);

    const [version] = (await node.web.get(`/${page}`)).values("[data-tick]", "dataVersion");
    const line = seen.split("\n").findIndex((one) => nameIn(one) === ticked) + 1;
    return async () => {
      const { status } = await node.web.post(`/-/tick/${page}`, { version, line, done: true });
      this.story.push(`  ${node.name} ticks ${ticked} on ${page}: ${status}`);
      expect([200, 404, 409]).toContain(status);
      if (status === 200) this.ledger.saved(seen, text);
    };
  }

  private async save(node, form, seen, text) {
    const send = (screen, fields) =>
      node.web.post(screen.values("main form", "action")[0], { ...screen.fields, ...fields });
    let answer = await send(form, { content: text, message: this.editor.word("c") });
    // Some people give up at a conflict.
    if (answer.status === 409 && this.random.below(4) > 0) {
      const isPageGone = answer.all(".clash").length === 0;
      if (isPageGone) this.ledger.decided([text], [text]);
      answer = await send(answer, await this.choose(node, answer));
    }
    const title = text.split("\n", 1)[0];
    this.story.push(
      `  ${node.name} saves ${title} from ${form.values("main form", "action")}: ${answer.status} ${answer.location}`,
    );
    expect([303, 409]).toContain(answer.status);
    if (answer.status === 303) this.ledger.saved(seen, text);
  }

  /** Reads a conflict screen, and makes a random choice for each passage. Two pages are never run together. */
  private async choose(node, screen) {
    const choices = {};
    for (const index of screen.all(".clash").keys()) {
      const within = `.clash:nth-of-type(${index + 1})`;
      const inputs = screen.all(`${within} [type=radio]`).map(({ properties }) => properties);
      const { name, value } = this.random.pick(
        inputs.filter((one) => one.name === "keep" || one.value !== "both"),
      );
      const read = async (side) => {
        const version = `${within} .version:has([value=${side}])`;
        const links = [...screen.values(`${version} img`, "src"), ...screen.values(`${version} a`, "href")];
        const files = await Promise.all(links.map(async (link) => (await node.web.get(link)).body));
        return [screen.text(`${version} samp`), ...files].join(" ");
      };
      const versions = [await read("ours"), await read("theirs")];
      this.ledger.decided(versions, value === "both" ? versions : [await read(value)]);
      if (value === "combined") this.ledger.choseCombination(await read(value));
      this.story.push(
        `  keeps ${value} of ${versions.map((text) => text.match(/\b[psiw]\d+\b/g)).join(" and ")}`,
      );
      choices[name] = value;
    }
    return choices;
  }

  /** Settles one sync conflict. Returns false if there was nothing to settle. */
  private async settleOne(node) {
    const list = await node.web.get("/-/sync");
    const [href] = list.values("main a", "href").filter((link) => link.startsWith("/-/sync/"));
    if (!href) return false;
    const screen = await node.web.get(href);
    this.story.push(`  ${node.name}: ${screen.text("h1")}. ${screen.text("main .notice")}`);
    const choices = await this.choose(node, screen);
    expect((await node.web.post(href, { ...screen.fields, ...choices })).status).toBe(303);
    await node.sync();
    return true;
  }

  private async bringInStep(node) {
    this.story.push(`${node.name}: in step`);
    let error = await node.sync();
    for (let round = 0; round < MAX_ROUNDS && (await this.settleOne(node)); round++) {
      error = await node.sync();
    }
    expect([error, node.git.head]).toEqual([null, this.host.head]);
  }

  /** Someone who works in git pulls, commits and pushes. They rename a page and reuse its name in two commits. */
  private pushFromClone() {
    const { clone, random } = this;
    clone.run("fetch", "-q", "origin", "main:main");
    const commit = (files) => {
      this.story.push(`  pushes ${JSON.stringify(files, keepFirstLine)}`);
      clone.commit(files, { message: this.editor.word("c"), time: Math.floor(Date.now() / 1000) });
    };
    const pages = clone.files().filter((path) => path.endsWith(".md"));
    const path = random.pick(pages);
    const free = this.freeName(pages.map((page) => page.slice(0, -".md".length)));
    if (!path) return;

    const seen = clone.read(path);
    const kind = random.pick(["edit", "edit", "edit", "archive", "replace"]);
    if (kind === "archive" && free) commit({ [`${free}.md`]: { from: path } });
    if (kind === "replace") commit({ [path]: null });
    const isEdit = kind === "edit" || (kind === "archive" && !free);
    const text = isEdit ? this.editor.edit(seen).text : this.newPage();
    commit({ [path]: text });
    clone.run("push", "-q", "origin", "main");
    if (kind === "replace") this.ledger.saved(seen, "");
    this.ledger.saved(isEdit ? seen : "", text);
  }
}
