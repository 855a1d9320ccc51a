import type { Express, Request } from "express";
import type { HostUser } from "../../accounts/host-user.ts";

/** The settings of `barewiki serve`, in camel case. Neither the environment nor the command line is read. */
export interface AppOptions {
  /** A repository to serve. */
  readonly repo?: string;
  /** A data folder. Given a repository, it is `barewiki/` in its git directory. This or `repo` is needed. */
  readonly data?: string;
  /** Returns who makes a request, or null for a visitor. With it, the wiki signs nobody in itself. */
  user?(req: Request): HostUser | null | undefined | Promise<HostUser | null | undefined>;
  /** These two are recorded in the data folder, and hold until others are given. "." is the whole repository. */
  readonly branch?: string;
  readonly subdir?: string;
  readonly url?: string;
  /** It is added to the path that the app is mounted at. */
  readonly basePath?: string;
  readonly anonymous?: "none" | "read" | "suggest" | "write";
  readonly anonymousName?: string;
  readonly trustedProxy?: readonly string[];
  readonly sso?: "authelia" | "oauth2-proxy";
  readonly ssoHeaders?: "x-forwarded" | "x-auth-request";
  readonly syncInterval?: number;
  readonly readOnly?: boolean;
  /** In bytes, or such as "5MB". */
  readonly maxPageSize?: number | string;
  readonly maxUploadSize?: number | string;
}

export type App = Express & {
  /** Lets the saves under way end, and releases all files, threads and timers. Later requests get a 503. */
  close(): Promise<void>;
};

/** The wiki as an Express application, to mount at any path or to listen with. */
export async function createApp({ repo, data, user, ...flags }: AppOptions): Promise<App> {
  // These are loaded here, so that a program that only uses the storage does not pay for the server.
  const { openLog } = await import("../../site/log.ts");
  const { readSettings, SETTINGS, UsageError } = await import("../../site/settings.ts");
  const { Site } = await import("../../site/site.ts");
  const { findSitePaths } = await import("../../site/site-paths.ts");
  const { buildApp } = await import("./app.ts");
  const { preloadScreens } = await import("./load-controller.ts");

  const unknown = Object.keys(flags).find((name) => !Object.hasOwn(SETTINGS, name));
  if (unknown) {
    throw new UsageError(`createApp has no option “${unknown}”. Its options are listed in docs/library.md.`);
  }
  if (!repo && !data) throw new UsageError("createApp needs “repo” or “data”.");

  const paths = findSitePaths({ repo, data });
  const settings = readSettings(flags, {}, paths.data);
  const site = await Site.open(paths, settings, openLog(), { hosted: Boolean(user) });
  const cancelPreloading = preloadScreens(site.log);
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    cancelPreloading();
    closing ??= site.close();
    return closing;
  };
  const app = buildApp(site, { user, isClosed: () => closing !== undefined });
  return Object.assign(app, { close });
}
