import { withoutCredentials } from "../../remote/git-program.ts";
import { CodedError } from "../../support/errors.ts";
import { RequestError } from "../http/errors.ts";
import { report } from "../http/middleware/failure.ts";
import type { Visit } from "../http/request.ts";
import type { Notice } from "./parts.ts";

/** The forms of one screen, by their field `do`. One may answer something to show, such as a secret, or send a response itself. */
export type Actions = Readonly<
  Record<
    string,
    (field: (name: string) => string) => Notice | undefined | Promise<Notice | undefined> | unknown
  >
>;

export type Show = (visit: Visit, notices?: Notice[], status?: number) => Promise<void>;

function isNotice(value: unknown): value is Notice {
  return typeof value === "object" && value !== null && "kind" in value && "text" in value;
}

/** Runs the form that was sent. Success goes back to `url`, unless there is something to show just this once. */
export async function runAction(visit: Visit, actions: Actions, url: string, show: Show): Promise<void> {
  const name = visit.field("do") ?? "";
  try {
    if (!Object.hasOwn(actions, name))
      throw new RequestError(
        "BAD_REQUEST",
        "This form does not say what to do. Reload the screen, and send it again.",
      );
    const outcome = await actions[name]?.((field) => visit.field(field)?.trim() ?? "");
    if (visit.res.headersSent) return;
    visit.site.refresh();
    if (isNotice(outcome)) await show(visit, [outcome]);
    else visit.redirect(url);
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    const { status, message } = report(visit, error);
    await show(visit, [{ kind: "error", text: `Nothing was changed. ${message}` }], status);
  }
}

/** What was typed into the form that failed, so that it need not be typed again. Never a password. */
export function typedInto(visit: Visit, status: number): Record<string, string> {
  const names = status >= 400 ? Object.keys(visit.form).filter((name) => !/password|current/.test(name)) : [];
  return Object.fromEntries(
    names.map((name) => [`${visit.field("do")}.${name}`, withoutCredentials(visit.field(name) ?? "")]),
  );
}
