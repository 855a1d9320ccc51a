import type { Role } from "../../accounts/roles.ts";

export const METHODS = ["GET", "POST", "PUT", "DELETE"] as const;
export type Method = (typeof METHODS)[number];

/** A role on the wiki in the URL, or one of two that concern the whole server. */
export type Need = Role | "signed-in" | "site-admin";

/** An Express path, and for each method that it answers, the role that the method needs. */
export type Route = {
  readonly path: string;
  /** It belongs to the server, and exists only at the top: not under each wiki. */
  readonly site?: true;
  /** Programs call it. Its body is not a form, and it is refused in words and not by a screen. */
  readonly machine?: true;
} & { readonly [M in Method]?: Need };

export const API_PREFIX = "/-/api/v1";
/** The media type of the requests and answers under `info/lfs`. */
export const LFS_JSON = "application/vnd.git-lfs+json";

/** Every URL of the application. This one table matches requests, checks roles and builds links. */
export const ROUTES = {
  health: { path: "/-/health", site: true, GET: "none" },
  asset: { path: "/-/assets/*path", site: true, GET: "none" },
  theme: { path: "/-/theme", site: true, POST: "none" },
  signIn: { path: "/-/sign-in", site: true, GET: "none", POST: "none" },
  signOut: { path: "/-/sign-out", site: true, POST: "none" },
  join: { path: "/-/join/:id", site: true, GET: "none", POST: "none" },
  account: { path: "/-/account", site: true, GET: "signed-in", POST: "signed-in" },
  admin: { path: "/-/admin{/*path}", site: true, GET: "site-admin", POST: "site-admin" },
  gitRefs: { path: "/-/git/:id.git/info/refs", site: true, machine: true, GET: "read" },
  gitFetch: { path: "/-/git/:id.git/git-upload-pack", site: true, machine: true, POST: "read" },
  gitPush: { path: "/-/git/:id.git/git-receive-pack", site: true, machine: true, POST: "write" },
  lfsBatch: { path: "/-/git/:id.git/info/lfs/objects/batch", site: true, machine: true, POST: "read" },
  lfsObject: {
    path: "/-/git/:id.git/info/lfs/objects{/*path}",
    site: true,
    machine: true,
    GET: "read",
    PUT: "write",
  },
  lfsLocks: {
    path: "/-/git/:id.git/info/lfs/locks{/*path}",
    site: true,
    machine: true,
    GET: "read",
    POST: "read",
  },
  webhook: { path: "/-/webhook/:id", machine: true, POST: "none" },
  clone: { path: "/-/clone", GET: "read" },
  sync: { path: "/-/sync", GET: "write" },
  syncConflict: { path: "/-/sync/:id", GET: "write", POST: "write" },
  settings: { path: "/-/settings", GET: "admin", POST: "admin" },

  view: { path: "/-/view/*path", GET: "read" },
  raw: { path: "/-/raw/*path", GET: "read" },
  folder: { path: "/-/folder{/{*path}}", GET: "read" },
  tree: { path: "/-/tree/*path", GET: "read" },
  complete: { path: "/-/complete", GET: "read" },
  pages: { path: "/-/pages", GET: "read" },

  search: { path: "/-/search", GET: "read" },
  titles: { path: "/-/titles", GET: "read" },
  links: { path: "/-/links/*path", GET: "read" },
  tags: { path: "/-/tags", GET: "read" },
  reports: { path: "/-/reports{/*path}", GET: "read" },

  blame: { path: "/-/blame/*path", GET: "read" },
  feed: { path: "/-/feed/*path", machine: true, GET: "read" },
  changesFeed: { path: "/-/changes.atom", machine: true, GET: "read" },
  history: { path: "/-/history/*path", GET: "read" },
  diff: { path: "/-/diff/*path", GET: "read" },
  changes: { path: "/-/changes", GET: "read" },
  commit: { path: "/-/commit/:id", GET: "read" },

  new: { path: "/-/new", GET: "suggest" },
  edit: { path: "/-/edit/*path", GET: "suggest", POST: "suggest" },
  preview: { path: "/-/preview/*path", POST: "suggest" },
  suggestions: { path: "/-/suggestions", GET: "suggest" },
  suggestion: { path: "/-/suggestions/:id", GET: "suggest", POST: "suggest" },
  tick: { path: "/-/tick/*path", POST: "write" },
  upload: { path: "/-/upload{/{*path}}", POST: "write" },
  move: { path: "/-/move/*path", GET: "write", POST: "write" },
  delete: { path: "/-/delete/*path", GET: "write", POST: "write" },
  restore: { path: "/-/restore/*path", GET: "write", POST: "write" },
  revert: { path: "/-/revert/:id", GET: "write", POST: "write" },

  apiStatus: { path: `${API_PREFIX}/status`, machine: true, GET: "read" },
  apiPages: { path: `${API_PREFIX}/pages`, machine: true, GET: "read" },
  apiFile: { path: `${API_PREFIX}/files/*path`, machine: true, GET: "read", PUT: "write", DELETE: "write" },
  apiCommits: { path: `${API_PREFIX}/commits`, machine: true, POST: "write" },
  apiHistory: { path: `${API_PREFIX}/history/*path`, machine: true, GET: "read" },
  apiChanges: { path: `${API_PREFIX}/changes`, machine: true, GET: "read" },
  apiSearch: { path: `${API_PREFIX}/search`, machine: true, GET: "read" },
  apiBacklinks: { path: `${API_PREFIX}/backlinks/*path`, machine: true, GET: "read" },
  apiDiff: { path: `${API_PREFIX}/diff/*path`, machine: true, GET: "read" },
  apiBlame: { path: `${API_PREFIX}/blame/*path`, machine: true, GET: "read" },
  apiDocument: { path: `${API_PREFIX}/openapi.json`, machine: true, GET: "read" },

  // Last, because it matches every path.
  page: { path: "/{*path}", GET: "read" },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;
export type ApiRouteName = RouteName & `api${string}`;
