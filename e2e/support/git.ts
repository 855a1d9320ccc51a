import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** No setting of the machine or of an enclosing repository reaches the git that tests run. */
export const GIT_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT|BAREWIKI)_/.test(name))),
  GIT_CONFIG_GLOBAL: join(import.meta.dirname, "gitconfig"),
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_TERMINAL_PROMPT: "0",
};

const folders = [];

export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "barewiki-test-")));
  return folders.at(-1);
}

export function removeTemporaryFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** A repository, driven by the real git program. */
export class Git {
  private clock = 1_700_000_000;

  constructor(readonly path: string) {}

  static init({ bare = true, branch = "main", args = [] } = {}) {
    const git = new Git(join(temporaryFolder(), bare ? "wiki.git" : "wiki"));
    mkdirSync(git.path);
    git.run("init", "-q", "-b", branch, ...(bare ? ["--bare"] : []), ...args);
    return git;
  }

  /** A bare repository with one commit of these files. */
  static with(files, options = {}) {
    const git = Git.init(options);
    git.commit(files, { message: "First pages", ...options });
    return git;
  }

  static clone(source, ...args) {
    const folder = temporaryFolder();
    new Git(folder).run("clone", "-q", ...args, source, "clone");
    return new Git(join(folder, "clone"));
  }

  bytes(args, input?, env = {}) {
    const options = { cwd: this.path, input, env: { ...GIT_ENV, ...env }, maxBuffer: 2 ** 30, stdio: "pipe" };
    return execFileSync("git", args, options);
  }

  /** Without holding up this process, which may be the server that git is talking to. It never throws. */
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
    const report = execFileSync("sh", ["-c", "git fsck --strict --no-dangling 2>&1"], {
      cwd: this.path,
      env: GIT_ENV,
    });
    if (/^(error|warning|missing|broken)/m.test(report.toString())) throw new Error(report.toString());
  }

  /** `files` maps a path to its content, to null to delete it, or to `{ mode, content }` or `{ from }`. */
  commit(files, { message = "Change", author = "Pusher <pusher@example.com>", branch, parents, time } = {}) {
    const ref = branch ? `refs/heads/${branch}` : this.run("symbolic-ref", "HEAD");
    const [first, ...merged] = parents ?? this.lines("for-each-ref", "--format=%(objectname)", ref);
    const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
    const quote = (path) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
    this.clock += 60;
    const stream = [
      `reset ${ref}\ncommit ${ref}\ncommitter ${author} ${time ?? this.clock} +0000\n`,
      ...data(message),
      first ? `from ${first}\n` : "",
      ...merged.map((parent) => `merge ${parent}\n`),
      ...Object.entries(files).flatMap(([path, file]) => {
        if (file === null) return [`D ${quote(path)}\n`];
        if (file.from && !Buffer.isBuffer(file)) return [`R ${quote(file.from)} ${quote(path)}\n`];
        if (file.mode === "160000") return [`M 160000 ${file.content} ${quote(path)}\n`];
        return [`M ${file.mode ?? "100644"} inline ${quote(path)}\n`, ...data(file.content ?? file)];
      }),
    ];
    this.bytes(["fast-import", "--quiet", "--force"], Buffer.concat(stream.map((part) => Buffer.from(part))));
    return this.run("rev-parse", ref);
  }
}

/** A real wiki from the folder that BAREWIKI_FIXTURES names. Tests that need one are skipped without it. */
export const FIXTURES = process.env.BAREWIKI_FIXTURES;

export function corpus(name) {
  return Git.clone(join(FIXTURES, "corpora", `${name}.bundle`), "--bare");
}
