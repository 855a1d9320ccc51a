export * from "./store/index.ts";
export { type App, type AppOptions, createApp } from "./web/http/create-app.ts";
export type { HostUser } from "./web/http/routing-state.ts";
