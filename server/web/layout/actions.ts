import { withoutCredentials } from "../../remote/git-program.ts";
import { CodedError } from "../../support/errors.ts";
import { RequestError, report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import type { Notice } from "./parts.ts";

/** The forms of one screen, by their field `do`. One may answer something to show, such as a secret, or send a response itself. */
export type Actions = Readonly<
  Record<
    string,
    (field: (name: string) => string) => Notice | undefined | Promise<Notice | undefined> | unknown
  >
>;

export type Show = (request: WebRequest, notices?: Notice[], status?: number) => Promise<void>;

function isNotice(value: unknown): value is Notice {
  return typeof value === "object" && value !== null && "kind" in value && "text" in value;
}

/** Runs the form that was sent. Success goes back to `url`, unless there is something to show just this once. */
export async function runAction(
  request: WebRequest,
  actions: Actions,
  url: string,
  show: Show,
): Promise<void> {
  const name = request.field("do") ?? "";
  try {
    if (!Object.hasOwn(actions, name))
      throw new RequestError(
        "BAD_REQUEST",
        "This form does not say what to do. Reload the screen, and send it again.",
      );
    const outcome = await actions[name]?.((field) => request.field(field)?.trim() ?? "");
    if (request.res.headersSent) return;
    await request.site.refresh();
    if (isNotice(outcome)) await show(request, [outcome]);
    else request.redirect(url);
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    const { status, message } = report(request, error);
    await show(request, [{ kind: "error", text: `Nothing was changed. ${message}` }], status);
  }
}

/** What was typed into the form that failed, so that it need not be typed again. Never a password. */
export function typedInto(request: WebRequest, status: number): Record<string, string> {
  const names =
    status >= 400 ? Object.keys(request.form).filter((name) => !/password|current/.test(name)) : [];
  return Object.fromEntries(
    names.map((name) => [`${request.field("do")}.${name}`, withoutCredentials(request.field(name) ?? "")]),
  );
}
