// A screen with several forms posts them all to its own URL. The field `do` says which one was sent.
import { withoutCredentials } from "../../remote/git-program.ts";
import { CodedError } from "../../support/errors.ts";
import { RequestError, report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "./parts.ts";

/** Returns a field of the form, trimmed. It is "" if the form has no such field. */
export type ReadField = (name: string) => string;

/**
 * What each form does, by its `do`. An action may return a `Notice` to show, such as a new secret, or send a response
 * itself. Any other result is ignored.
 */
export type Actions = Readonly<Record<string, (field: ReadField) => unknown>>;

export type Show = (request: WebRequest, notices?: Notice[], status?: number) => Promise<void>;

/** Runs the form that was sent, and redirects to `url`. If it fails or returns a notice, `show` sends the screen. */
export async function runAction(
  request: WebRequest,
  actions: Actions,
  url: string,
  show: Show,
): Promise<void> {
  let outcome: unknown;
  try {
    const action = findAction(request, actions);
    outcome = await action((name) => request.field(name)?.trim() ?? "");
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    const { status, message } = report(request, error);
    return show(request, [{ kind: "error", text: `Nothing was changed. ${message}` }], status);
  }
  if (request.res.headersSent) return;
  await request.site.refresh();
  if (isNotice(outcome)) await show(request, [outcome]);
  else request.redirect(url);
}

/** Returns what was typed into a form that failed, by `<do>.<field>`, so that it need not be typed again. */
export function typedInto(request: WebRequest, status: number): Record<string, string> {
  const typed: Record<string, string> = {};
  if (status < 400) return typed;
  for (const name of Object.keys(request.form)) {
    const isPassword = /password|current/.test(name);
    if (!isPassword) typed[`${request.field("do")}.${name}`] = withoutCredentials(request.field(name) ?? "");
  }
  return typed;
}

function findAction(request: WebRequest, actions: Actions): Actions[string] {
  const name = request.field("do") ?? "";
  const action = Object.hasOwn(actions, name) ? actions[name] : undefined;
  if (action) return action;
  throw new RequestError(
    "BAD_REQUEST",
    "This form does not say what to do. Reload the screen, and send it again.",
  );
}

function isNotice(value: unknown): value is Notice {
  return typeof value === "object" && value !== null && "kind" in value && "text" in value;
}
