export type { HostUser } from "./accounts/host-user.ts";
export * from "./store/index.ts";
export { type App, type AppOptions, createApp } from "./web/http/create-app.ts";
