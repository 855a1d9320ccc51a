export * from "./store/index.ts";
export type { HostUser } from "./web/context.ts";
export { type App, type AppOptions, createApp } from "./web/create-app.ts";
