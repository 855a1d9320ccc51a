import { CodedError } from "../../support/errors.ts";
import { Conflict } from "../../wiki/changes/reconcile.ts";
import type { ComparisonModel } from "../history/comparison.ts";
import { report } from "../http/middleware/failure.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import type { Masthead } from "../layout/masthead.ts";
import type { Link, Notice } from "../layout/parts.ts";

/** What the screens that ask before moving, deleting, restoring or reverting each fill in. */
export interface Confirmation {
  readonly masthead: Masthead;
  /** The file or folder that it is about. */
  readonly at?: string;
  readonly explanation: string;
  readonly action: string;
  readonly verb: string;
  readonly destructive?: boolean;
  readonly cancelHref: string;
  /** The new name, for a move. */
  readonly to?: string;
  /** Offers a button that shows what would change, without doing it. */
  readonly previewable?: boolean;
  readonly pages?: { readonly title: string; readonly links: readonly Link[] };
  /** What would change. */
  readonly comparisons?: readonly ComparisonModel[];
}

export interface ConfirmScreen extends Confirmation {
  readonly base: string;
  /** `<blob>:<path>` of the file as it is in `base`, in case a forced push takes that commit away. */
  readonly seen: string;
  readonly message: string;
  readonly notices: readonly Notice[];
}

function refusalNotice({ urls }: WebRequest, error: unknown, message: string): Notice {
  if (!(error instanceof Conflict)) return { kind: "error", text: `Nothing was changed. ${message}` };
  return {
    kind: "error",
    text: `Nothing was changed, so as not to undo someone else's work. ${message}`,
    link: { label: "See its history", href: urls.to("history", error.tip.shortAddress(error.path)) },
  };
}

/** Asks; or, given the error that a posted form met, asks again under the reason. */
export async function sendConfirmation(
  request: WebRequest,
  confirmation: Confirmation,
  error?: unknown,
): Promise<void> {
  const view = request.current();
  const failure = error === undefined ? null : report(request, error);
  const frame = await buildFrame(request, view, confirmation.masthead.title, {
    at: confirmation.at,
    width: confirmation.comparisons ? "wide" : "text",
  });
  const { at = "" } = confirmation;
  const screen = {
    ...confirmation,
    base: view.snapshot.id,
    seen: `${view.snapshot.file(at)?.id ?? ""}:${at}`,
    message: request.field("message") ?? "",
    notices: failure ? [refusalNotice(request, error, failure.message)] : [],
  };
  return sendScreen(request, "confirm", frame, screen, failure?.status);
}

/** Runs a confirmed action and goes where it says. If it is refused, the question is shown again. */
export async function act(
  request: WebRequest,
  action: () => Promise<string>,
  ask: () => Confirmation | Promise<Confirmation>,
): Promise<void> {
  try {
    request.redirect(await action());
  } catch (error) {
    let confirmation: Confirmation;
    try {
      confirmation = await ask();
    } catch (unaskable) {
      throw unaskable instanceof CodedError ? error : unaskable;
    }
    await sendConfirmation(request, confirmation, error);
  }
}
