import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import type { Branch } from "../git/branch.ts";
import { type GitConfig, gitFailed, runGit, startGit } from "./git-program.ts";
import { installHooks } from "./hooks.ts";
import { checkoutEnvironment, currentBranchRule } from "./push-checkout.ts";

export type Service = "git-upload-pack" | "git-receive-pack";

export interface GitRequest {
  readonly service: Service;
  /** Null for the first request, which asks for the refs. */
  readonly body: Readable | null;
  readonly encoding: string;
  readonly user: string;
  /** The refs that the user may fetch beside the wiki's branch and its tags. With "all", they may push any branch too. */
  readonly visibleRefs: readonly string[] | "all";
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

/** Returns the tags that lead to commits outside the branch's history. */
async function foreignTags(branch: Branch): Promise<string[]> {
  const { refs, layout } = branch.repository;
  const tags = refs.list("refs/tags/").map(({ name }) => name);
  if (tags.length === 0 || !branch.tip()) return tags;
  const command = ["for-each-ref", "--format=%(refname)", `--merged=${branch.ref}`, "refs/tags"];
  const listing = await runGit(command, { gitDir: layout.gitDir });
  const own = new Set(listing.split("\n"));
  return tags.filter((tag) => !own.has(tag));
}

/**
 * Returns the values for `transfer.hideRefs`. A rule with `!` shows a ref again, and a later rule overrides an
 * earlier.
 */
async function hiddenRefs(branch: Branch, { service, visibleRefs }: GitRequest): Promise<string[]> {
  const isPush = service === "git-receive-pack";
  if (visibleRefs === "all") return isPush ? ["refs/barewiki", "refs/suggestions"] : ["refs/barewiki"];
  const rules = ["refs", `!${branch.ref}`, "!refs/tags", ...(await foreignTags(branch))];
  if (!isPush) rules.push(...visibleRefs.map((ref) => `!${ref}`));
  if (branch.repository.refs.follow("HEAD").name !== branch.ref) rules.push("HEAD");
  return rules;
}

async function backendConfig(branch: Branch, request: GitRequest): Promise<GitConfig> {
  const hidden = await hiddenRefs(branch, request);
  return [
    ["receive.fsckObjects", "true"],
    ["receive.denyNonFastForwards", "true"],
    ["receive.denyDeletes", "true"],
    ["http.receivepack", "true"],
    ["http.getanyfile", "false"],
    ["receive.autogc", "false"],
    ["uploadpack.allowAnySHA1InWant", "false"],
    ["uploadpack.allowTipSHA1InWant", "false"],
    ["receive.maxInputSize", String(MAX_PUSH_BYTES)],
    ["receive.denyCurrentBranch", currentBranchRule(request.hooks)],
    ["core.hooksPath", request.hooks],
    // Git distrusts a repository of another owner. Whoever runs the server has chosen this one.
    ["safe.directory", branch.repository.layout.gitDir],
    // The programs that http-backend starts know the same repository by this name.
    ["safe.directory", "."],
    ...hidden.map((rule) => ["transfer.hideRefs", rule] as const),
  ];
}

/** Returns the CGI variables that `git http-backend` reads, and those that our hooks read. */
function backendEnvironment({ repository, ref }: Branch, request: GitRequest): Record<string, string> {
  const { service, body, encoding, user, visibleRefs } = request;
  const { gitDir, commonDir } = repository.layout;
  // GIT_PROTOCOL is not passed on: version 2 would hand out any object by its id, hidden or not.
  return {
    GIT_PROJECT_ROOT: gitDir,
    GIT_HTTP_EXPORT_ALL: "1",
    REQUEST_METHOD: body ? "POST" : "GET",
    PATH_INFO: body ? `/${service}` : "/info/refs",
    QUERY_STRING: body ? "" : `service=${service}`,
    CONTENT_TYPE: `application/x-${service}-request`,
    HTTP_CONTENT_ENCODING: encoding,
    REMOTE_USER: user,
    ...checkoutEnvironment(repository),
    BAREWIKI_BRANCH: ref,
    BAREWIKI_ANY_BRANCH: visibleRefs === "all" ? "1" : "",
    BAREWIKI_HOOKS: repository.config.get("core.hooksPath") ?? join(commonDir, "hooks"),
  };
}

/** Serves one request of git's smart HTTP protocol, streaming both ways. The caller has checked who may do what. */
export async function runHttpBackend(branch: Branch, request: GitRequest): Promise<GitResponse> {
  const { service, body, hooks, signal } = request;
  const { layout, permissions } = branch.repository;
  if (service === "git-receive-pack") {
    const isInRepository = hooks.startsWith(layout.commonDir + sep);
    installHooks(hooks, isInRepository ? permissions : undefined);
  }
  const config = await backendConfig(branch, request);
  const env = backendEnvironment(branch, request);
  const child = startGit(["http-backend"], { config, env, signal, timeoutMs: TIMEOUT_MS });
  child.on("error", (error) => child.stdout.destroy(error));
  let output = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    output = (output + text).slice(-MAX_LOGGED);
  });
  if (body) body.pipe(child.stdin);
  else child.stdin.end();

  const response = await readCgiResponse(child.stdout);
  if (response && response.status < 500) return response;
  await finished(child.stderr).catch(() => {});
  throw gitFailed(
    "git http-backend failed. Try again; if it fails again, the server's log has git's own words.",
    output,
  );
}

/** Reads the headers, and leaves the body to be streamed. Returns null if the output ends before its headers do. */
async function readCgiResponse(output: Readable): Promise<GitResponse | null> {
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
