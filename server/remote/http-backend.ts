import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import type { Branch } from "../git/branch.ts";
import { type GitConfig, RemoteError, runGit, startGit } from "./git-program.ts";
import { installHooks } from "./hooks.ts";
import { checkoutEnvironment, currentBranchRule } from "./push-checkout.ts";

export type Service = "git-upload-pack" | "git-receive-pack";

export interface GitRequest {
  readonly service: Service;
  /** Null for the first request, which asks for the refs. */
  readonly body: Readable | null;
  readonly encoding: string;
  readonly user: string;
  /** The refs that they may fetch beside the wiki's branch and its tags. */
  readonly sees: readonly string[] | "everything";
  /** A folder in which our hooks may be kept. */
  readonly hooks: string;
  readonly signal: AbortSignal;
}

export interface GitResponse {
  readonly status: number;
  readonly headers: readonly (readonly [string, string])[];
  readonly body: AsyncIterable<Buffer>;
}

const MAX_LOGGED = 4096;
const MAX_PUSH_BYTES = 2 * 2 ** 30;
/** Only a last resort: git is stopped as soon as its connection ends or stalls. */
const TIMEOUT_MS = 6 * 3_600_000;

/** Later rules go before earlier ones. */
async function hiddenRefs(branch: Branch, { service, sees }: GitRequest): Promise<string[]> {
  const { refs, layout } = branch.repository;
  const isPush = service === "git-receive-pack";
  if (sees === "everything") return ["refs/barewiki", ...(isPush ? ["refs/suggestions"] : [])];
  const tags = refs.list("refs/tags/").map(({ name }) => name);
  const listing = ["for-each-ref", "--format=%(refname)", `--merged=${branch.ref}`, "refs/tags"];
  const own = new Set(
    tags.length > 0 && branch.tip() ? (await runGit(listing, { gitDir: layout.gitDir })).split("\n") : [],
  );
  return [
    "refs",
    `!${branch.ref}`,
    "!refs/tags",
    ...tags.filter((tag) => !own.has(tag)),
    ...(isPush ? [] : sees.map((ref) => `!${ref}`)),
    ...(refs.follow("HEAD").name === branch.ref ? [] : ["HEAD"]),
  ];
}

/** Answers one request of git's smart HTTP protocol, streaming both ways. The caller has checked who may do what. */
export async function answerGit(branch: Branch, request: GitRequest): Promise<GitResponse> {
  const { service, body, encoding, user, sees, hooks, signal } = request;
  const { gitDir, commonDir } = branch.repository.layout;
  if (service === "git-receive-pack") {
    const isInRepository = hooks.startsWith(commonDir + sep);
    installHooks(hooks, isInRepository ? branch.repository.permissions : undefined);
  }
  const config: GitConfig = [
    ...["receive.fsckObjects", "receive.denyNonFastForwards", "receive.denyDeletes", "http.receivepack"].map(
      (key) => [key, "true"] as const,
    ),
    ...[
      "http.getanyfile",
      "receive.autogc",
      "uploadpack.allowAnySHA1InWant",
      "uploadpack.allowTipSHA1InWant",
    ].map((key) => [key, "false"] as const),
    ["receive.maxInputSize", String(MAX_PUSH_BYTES)],
    ["receive.denyCurrentBranch", currentBranchRule(hooks)],
    ["core.hooksPath", hooks],
    // Git distrusts a repository of another owner. Whoever runs the server has chosen this one.
    ["safe.directory", gitDir],
    // The programs that http-backend starts know the same repository by this name.
    ["safe.directory", "."],
    ...(await hiddenRefs(branch, request)).map((rule) => ["transfer.hideRefs", rule] as const),
  ];
  // GIT_PROTOCOL is not passed on: version 2 would hand out any object by its id, hidden or not.
  const env = {
    GIT_PROJECT_ROOT: gitDir,
    GIT_HTTP_EXPORT_ALL: "1",
    REQUEST_METHOD: body ? "POST" : "GET",
    PATH_INFO: body ? `/${service}` : "/info/refs",
    QUERY_STRING: body ? "" : `service=${service}`,
    CONTENT_TYPE: `application/x-${service}-request`,
    HTTP_CONTENT_ENCODING: encoding,
    REMOTE_USER: user,
    ...checkoutEnvironment(branch.repository),
    BAREWIKI_BRANCH: branch.ref,
    BAREWIKI_ANY_BRANCH: sees === "everything" ? "1" : "",
    BAREWIKI_HOOKS: branch.repository.config.get("core.hooksPath") ?? join(commonDir, "hooks"),
  };
  const child = startGit(["http-backend"], { config, env, signal, timeoutMs: TIMEOUT_MS });
  child.on("error", (error) => child.stdout.destroy(error));
  let output = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    output = (output + text).slice(-MAX_LOGGED);
  });
  if (body) body.pipe(child.stdin);
  else child.stdin.end();
  const response = await splitHead(child.stdout);
  if (response && response.status < 500) return response;
  await finished(child.stderr).catch(() => {});
  const error = new RemoteError(
    "GIT_FAILED",
    "git http-backend failed. Try again; if it fails again, the server's log has git's own words.",
  );
  error.output = output;
  throw error;
}

/** Null if the output ends before its headers do. */
async function splitHead(output: Readable): Promise<GitResponse | null> {
  const chunks: AsyncIterableIterator<Buffer> = output[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (!head.includes("\r\n\r\n")) {
    const next = await chunks.next();
    if (next.done) return null;
    head = Buffer.concat([head, next.value]);
  }
  const end = head.indexOf("\r\n\r\n");
  const lines = head
    .toString("latin1", 0, end)
    .split("\r\n")
    .map((line) => line.split(/: (.*)/, 2) as [string, string]);
  async function* body(): AsyncGenerator<Buffer> {
    yield head.subarray(end + 4);
    yield* chunks;
  }
  const status = Number.parseInt(lines.find(([name]) => name === "Status")?.[1] ?? "200", 10);
  return { status, headers: lines.filter(([name]) => name !== "Status"), body: body() };
}
