import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Shell } from "./shell.ts";

/** No test uses TLS, and Node would parse all of the extra certificates each time that it starts. */
const MACHINE_SETTING = /^(GIT_|BAREWIKI_|NODE_EXTRA_CA_CERTS$)/;

/** No setting of the machine or of an enclosing repository reaches the programs that tests run. */
export const GIT_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !MACHINE_SETTING.test(name))),
  GIT_CONFIG_GLOBAL: join(import.meta.dirname, "gitconfig"),
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_TERMINAL_PROMPT: "0",
};

const SUBMODULE_MODE = "160000";

const folders = [];

/** Makes a folder that is removed after the test file, or after the journey in a browser. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "barewiki-test-"));
  folders.push(folder);
  return folder;
}

export function removeTemporaryFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

let shell: Shell | undefined;

function runGit(args, options) {
  shell ??= new Shell(GIT_ENV);
  return shell.run("git", args, options);
}

/** A repository, driven by the real git program. */
export class Git {
  private clock = 1_700_000_000;

  constructor(readonly path: string) {}

  static init({ bare = true, branch = "main", args = [] } = {}) {
    const git = new Git(join(temporaryFolder(), bare ? "wiki.git" : "wiki"));
    mkdirSync(git.path);
    git.run("init", "-q", "-b", branch, bare ? "--bare" : "--no-bare", ...args);
    return git;
  }

  /** A bare repository with one commit of these files. */
  static with(files, options = {}) {
    const git = Git.init(options);
    git.commit(files, { message: "First pages", parents: [], ...options });
    return git;
  }

  static clone(source, ...args) {
    const folder = temporaryFolder();
    new Git(folder).run("clone", "-q", ...args, source, "clone");
    return new Git(join(folder, "clone"));
  }

  /** Runs git here, and returns its output. Throws if it fails. */
  bytes(args, input?, env = {}) {
    return runGit(args, { cwd: this.path, input, env }).stdout;
  }

  /**
   * Runs git without blocking this process, which may be the server that git is talking to. Resolves to
   * `{ ok, stdout, stderr }`, and never rejects.
   */
  remote(...args) {
    return new Promise((resolve) =>
      execFile("git", args, { cwd: this.path, env: GIT_ENV }, (error, stdout, stderr) =>
        resolve({ ok: !error, stdout, stderr }),
      ),
    );
  }

  run(...args) {
    return this.bytes(args).toString().trimEnd();
  }

  lines(...args) {
    return this.run(...args)
      .split("\n")
      .filter(Boolean);
  }

  get head() {
    return this.run("rev-parse", "HEAD");
  }

  get commitCount() {
    return Number(this.run("rev-list", "--count", "HEAD"));
  }

  files(revision = "HEAD") {
    return this.run("ls-tree", "-rz", "--name-only", revision).split("\0").filter(Boolean);
  }

  read(path, revision = "HEAD") {
    return this.bytes(["cat-file", "blob", `${revision}:${path}`]).toString();
  }

  /** Throws on any error or warning. */
  fsck() {
    const { stdout, stderr } = runGit(["fsck", "--strict", "--no-dangling"], { cwd: this.path });
    const report = `${stdout}\n${stderr}`;
    if (/^(error|warning|missing|broken)/m.test(report)) throw new Error(report);
  }

  /**
   * Commits to `branch`, by default the one that HEAD names, and returns the commit's id. `files` maps a path to its
   * content, to null to delete it, to `{ from }` to move a file there, or to `{ mode, content }`.
   */
  commit(files, { message = "Change", author = "Pusher <pusher@example.com>", branch, parents, time } = {}) {
    const ref = branch ? `refs/heads/${branch}` : "HEAD";
    const [first, ...merged] = parents ?? this.lines("rev-parse", "--revs-only", ref);
    this.clock += 60;
    const stream = [
      `reset ${ref}\ncommit ${ref}\nmark :1\ncommitter ${author} ${time ?? this.clock} +0000\n`,
      ...formatData(message),
      first ? `from ${first}\n` : "",
      ...merged.map((parent) => `merge ${parent}\n`),
      ...Object.entries(files).flatMap(([path, file]) => formatChange(path, file)),
      "\nget-mark :1\n",
    ];
    const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
    return this.bytes(["fast-import", "--quiet", "--force"], input).toString().trim();
  }
}

function formatData(content) {
  return [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
}

function quotePath(path) {
  return `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** One entry of `commit`'s `files`, in the language of `git fast-import`. */
function formatChange(path, file) {
  const quoted = quotePath(path);
  if (file === null) return [`D ${quoted}\n`];
  if (file.from && !Buffer.isBuffer(file)) return [`R ${quotePath(file.from)} ${quoted}\n`];
  if (file.mode === SUBMODULE_MODE) return [`M ${SUBMODULE_MODE} ${file.content} ${quoted}\n`];
  return [`M ${file.mode ?? "100644"} inline ${quoted}\n`, ...formatData(file.content ?? file)];
}

/** The folder of the real wikis. Tests that need one are skipped without it. */
export const FIXTURES = process.env.BAREWIKI_FIXTURES;

/** Returns a new bare clone of a real wiki. Its bundle is unpacked only once in a run, because that takes seconds. */
export function corpus(name) {
  const cached = join(process.env.BAREWIKI_CORPUS_CACHE, name);
  if (!existsSync(cached)) {
    const { path } = Git.clone(join(FIXTURES, "corpora", `${name}.bundle`), "--bare");
    try {
      renameSync(path, cached);
    } catch (error) {
      // Another worker may have been quicker.
      if (!existsSync(cached)) throw error;
    }
  }
  return Git.clone(cached, "--bare", "--no-hardlinks");
}
