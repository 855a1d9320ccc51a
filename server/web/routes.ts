import type { Role } from "../accounts/roles.ts";

export type Method = "GET" | "POST";

/** An Express path, and for each method that it answers, the role that the method needs. */
export type Route = { readonly path: string } & { readonly [M in Method]?: Role };

/** Every URL of the application. This one table matches requests, checks roles and builds links. */
export const ROUTES = {
  health: { path: "/-/health", GET: "none" },
  asset: { path: "/-/assets/*path", GET: "none" },
  theme: { path: "/-/theme", POST: "none" },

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
  feed: { path: "/-/feed/*path", GET: "read" },
  changesFeed: { path: "/-/changes.atom", GET: "read" },
  history: { path: "/-/history/*path", GET: "read" },
  diff: { path: "/-/diff/*path", GET: "read" },
  changes: { path: "/-/changes", GET: "read" },
  commit: { path: "/-/commit/:id", GET: "read" },

  new: { path: "/-/new", GET: "write" },
  edit: { path: "/-/edit/*path", GET: "write", POST: "write" },
  preview: { path: "/-/preview/*path", POST: "write" },
  tick: { path: "/-/tick/*path", POST: "write" },
  upload: { path: "/-/upload{/{*path}}", POST: "write" },
  move: { path: "/-/move/*path", GET: "write", POST: "write" },
  delete: { path: "/-/delete/*path", GET: "write", POST: "write" },
  restore: { path: "/-/restore/*path", GET: "write", POST: "write" },
  revert: { path: "/-/revert/:id", GET: "write", POST: "write" },

  // Last, because it matches every path.
  page: { path: "/{*path}", GET: "read" },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;
