import type { WebRequest } from "./request.ts";
import type { Method, Route } from "./routes.ts";

/** A controller is a file that exports one function for each method of its route, under the method's name. */
export type Controller = Partial<Record<Method, (request: WebRequest) => void | Promise<void>>>;

const loaded = new Map<string, Controller>();

/** A controller is loaded by its first request, so a feature that is not in use adds nothing to the start-up time. */
export async function loadController({ controller: file }: Route): Promise<Controller> {
  const known = loaded.get(file);
  if (known) return known;
  const controller: Controller = await import(/* @vite-ignore */ `../${file}`);
  loaded.set(file, controller);
  return controller;
}
