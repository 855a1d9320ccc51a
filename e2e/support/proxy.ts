import { serve } from "./serve.ts";

const utf8 = (text) => Buffer.from(text).toString("latin1");

/** Headers as a proxy sends them: `{ user: "josé" }` becomes `Remote-User`, in UTF-8. */
export function proxyHeaders(identity, prefix = "remote") {
  return Object.fromEntries(
    Object.entries(identity).map(([name, value]) => [`${prefix}-${name}`, utf8(value)]),
  );
}

/** Serves a wiki that believes a proxy on loopback. `as` makes a client that the proxy has signed in. */
export async function behindProxy({ repo = { "Home.md": "" }, ...flags } = {}) {
  const wiki = await serve(repo, { sso: "authelia", trustedProxy: "127.0.0.1", ...flags });
  const as = (user, more = {}) => wiki.web.as(proxyHeaders({ user, ...more }));
  return { ...wiki, accounts: wiki.site.accounts, as };
}

/** The name of the account that a client is signed in to; null if it is signed in to none. */
export async function accountName(client) {
  const response = await client.get("/-/account");
  return response.status === 200 ? response.text("main .muted b") : null;
}
