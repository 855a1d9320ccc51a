import { addWiki } from "../../server/site/manage-wikis.ts";
import { Git } from "./git.ts";

/** Adds a user with a role on a wiki, and returns a client that is signed in as them. */
export async function member({ site, web }, name, role, wiki = "main") {
  const { users, grants, secrets } = site.accounts;
  const profile = {
    displayName: name.toUpperCase(),
    email: `${name}@example.com`,
    admin: role === "site-admin",
  };
  await users.findOrAdd(name, profile);
  if (role !== "site-admin") await grants.set(wiki, name, role);
  return web.as({ cookie: `barewiki-session=${await secrets.issue("session", name, {})}` });
}

/** Resolves to a new API token for that user. */
export function issueToken({ site }, name, readOnly = false) {
  return site.accounts.secrets.issue("token", name, { label: "Test", readOnly });
}

/** Adds a wiki of these files, or of this repository, to a server. Resolves to its repository. */
export async function otherWiki({ site }, name, files, changes = {}) {
  const git = files instanceof Git ? files : Git.with(files);
  await addWiki(site, name, { repo: git.path, ...changes });
  return git;
}

/** The cookies that a response sets, as a header to send back. */
export function cookieHeader(response) {
  const pairs = response.headers["set-cookie"].map((cookie) => cookie.split(";")[0]);
  return { cookie: pairs.join("; ") };
}
