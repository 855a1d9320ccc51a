import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const quote = (word) => `'${String(word).replaceAll("'", "'\\''")}'`;

/**
 * One `sh` that runs programs for this process, and ends with it.
 *
 * To start a program, Node forks. In a process that holds a whole server, that costs more than most git commands do,
 * and the tests run thousands. A shell is small, so it forks quickly.
 */
export class Shell {
  private readonly folder = mkdtempSync(join(tmpdir(), "barewiki-shell-"));
  /** Named pipes, because Node can read and write those synchronously. */
  private readonly commands: number;
  private readonly statuses: number;

  /** `env` is the environment of every program. */
  constructor(env) {
    const options = { cwd: this.folder, env, stdio: "ignore" };
    execFileSync("mkfifo", ["commands", "statuses"], options);
    spawn("sh", ["-c", `sh <commands >statuses; rm -r ${quote(this.folder)}`], options).unref();
    this.commands = openSync(join(this.folder, "commands"), "w");
    this.statuses = openSync(join(this.folder, "statuses"), "r");
  }

  /** Runs a program to its end, and returns its `stdout` and `stderr` as bytes. Throws if it fails. */
  run(program, args, { cwd, input = "", env = {} }) {
    const files = ["stdin", "stdout", "stderr"].map((name) => join(this.folder, name));
    const [stdin, stdout, stderr] = files;
    const variables = Object.entries(env).map(([name, value]) => `${name}=${quote(value)}`);
    const command = [...variables, quote(program), ...args.map(quote)].join(" ");
    const steps = `umask ${process.umask().toString(8)} && cd ${quote(resolve(cwd))} && ${command}`;
    try {
      writeFileSync(stdin, input);
      writeFileSync(
        this.commands,
        `{ ${steps}; } <${quote(stdin)} >${quote(stdout)} 2>${quote(stderr)}; echo $?\n`,
      );
      const status = this.readStatus();
      const output = { stdout: readFileSync(stdout), stderr: readFileSync(stderr) };
      if (status !== 0) throw new Error(`${command} failed with status ${status}:\n${output.stderr}`);
      return output;
    } finally {
      for (const file of files) rmSync(file, { force: true });
    }
  }

  private readStatus() {
    const line = Buffer.alloc(16);
    const length = readSync(this.statuses, line);
    if (length === 0) throw new Error("The shell that runs the tests' programs has ended.");
    return Number(line.toString("latin1", 0, length));
  }
}
