import { unescape as percentDecode } from "node:querystring";
import { type GitOptions, RemoteError, runGit } from "./git-program.ts";

export interface Credentials {
  readonly username: string;
  /** Empty where the URL has only a user name, as in `https://TOKEN@github.com/…`. */
  readonly password: string;
}

const HTTP_WITH_USER =
  /^(?<scheme>https?:\/\/)(?<user>[^/:]*)(?::(?<password>[^/]*))?@(?<rest>[^/@]*(?:\/.*)?)$/i;
const PLACEHOLDER = "barewiki";
const SSH_PASSWORD = /^(ssh:\/\/[^/:]*):[^/]*@/i;
/**
 * `printf` is built into the shell, so the values go from the environment to git without being any process's
 * argument.
 */
const HELPER = `!answer() { [ "$1" != get ] || printf 'username=%s\\npassword=%s\\n' "$BAREWIKI_GIT_USERNAME" "$BAREWIKI_GIT_PASSWORD"; }; answer`;

/**
 * Takes the user name and password out of an HTTP URL, and decodes them. `credentials` is null if it has none.
 * An SSH URL keeps its user name and loses its password, which ssh has no way to use.
 */
export function splitCredentials(url: string): { url: string; credentials: Credentials | null } {
  const parts = HTTP_WITH_USER.exec(url)?.groups;
  if (!parts) {
    if (/^https?:.*@/i.test(url) && !URL.canParse(url)) {
      throw new RemoteError("BAD_INPUT", "The URL can't be read. In a password, write “/” as “%2F”.");
    }
    return { url: url.replace(SSH_PASSWORD, "$1@"), credentials: null };
  }
  const username = percentDecode(parts.user ?? "");
  const password = percentDecode(parts.password ?? "");
  if (/\p{Cc}/u.test(username + password)) {
    throw new RemoteError(
      "BAD_INPUT",
      "The URL's user name or password has a line break or another control character. Copy it again.",
    );
  }
  return { url: `${parts.scheme}${parts.rest}`, credentials: { username, password } };
}

/**
 * Calls `run` with the URL that git is to be given, and with `options` extended so that git can sign in there.
 * The credentials in `url` appear in no process's arguments, go to no other scheme, host or port, and are not
 * offered to the user's credential helper to store.
 *
 * A user name without a password is tried as a token first. If the host refuses it and the user's credential
 * helper has a password for that name, `run` is called a second time.
 */
export async function withCredentials<T>(
  url: string,
  options: GitOptions,
  run: (url: string, options: GitOptions) => Promise<T>,
): Promise<T> {
  const { url: address, credentials } = splitCredentials(url);
  if (!credentials) return run(address, options);
  // Git asks for credentials before its first request only if the URL names a user. The helper corrects the name.
  const placeholderUrl = address.replace("://", `://${PLACEHOLDER}@`);
  try {
    return await run(placeholderUrl, withCredentialHelper(address, credentials, options));
  } catch (error) {
    const refused = error instanceof RemoteError && error.output.includes("Authentication failed");
    if (!refused || credentials.password) throw error;
    const stored = await storedCredentials(address, credentials.username, options);
    if (!stored) throw error;
    return run(placeholderUrl, withCredentialHelper(address, stored, options));
  }
}

function withCredentialHelper(
  url: string,
  { username, password }: Credentials,
  options: GitOptions,
): GitOptions {
  const origin = url.split("/", 3).join("/");
  return {
    ...options,
    config: [
      ...(options.config ?? []),
      // An empty value drops the user's own helpers, which git would ask to store the token.
      [`credential.${origin}.helper`, ""],
      [`credential.${origin}.helper`, HELPER],
      // After a redirect git forgets the credentials, but curl still has them and would send them to the new host.
      // With this setting git overwrites curl's copy before each request.
      ["http.emptyAuth", "true"],
    ],
    // With that setting git can't send an empty name. A host that takes `https://:TOKEN@…` takes any name.
    env: { ...options.env, BAREWIKI_GIT_USERNAME: username || PLACEHOLDER, BAREWIKI_GIT_PASSWORD: password },
  };
}

/** What the user's credential helper has for a URL and, if one is given, a user name. Null if it has nothing. */
export async function storedCredentials(
  url: string,
  username: string | null,
  { gitDir, signal }: GitOptions = {},
): Promise<Credentials | null> {
  const input = username === null ? `url=${url}\n` : `url=${url}\nusername=${username}\n`;
  try {
    const output = await runGit(["credential", "fill"], { gitDir, signal, input, timeoutMs: 60_000 });
    return {
      username: /^username=(.*)$/m.exec(output)?.[1] ?? "",
      password: /^password=(.*)$/m.exec(output)?.[1] ?? "",
    };
  } catch (error) {
    if (error instanceof RemoteError && error.code === "GIT_FAILED") return null;
    throw error;
  }
}
