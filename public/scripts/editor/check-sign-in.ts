import { showExpiredSignIn } from "../expired-sign-in.ts";
import { requestJson, SignInExpired } from "../request.ts";

const REQUEST_TIMEOUT_MS = 3000;

/**
 * Makes sure that a proxy's sign-in still holds before the form is sent, because the proxy's own screen would take
 * the place of the editor. Any other failure is left for the save itself to meet.
 */
export function checkSignInBeforeSaving(form: HTMLFormElement): void {
  let checking = false;
  let checked = false;
  form.addEventListener("submit", async (event) => {
    if (checked || event.defaultPrevented) return;
    event.preventDefault();
    if (checking) return;

    checking = true;
    const expired = await requestJson(
      `${form.action}?base=`,
      undefined,
      AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    ).then(
      () => false,
      (error) => error instanceof SignInExpired,
    );
    checking = false;
    if (expired) return showExpiredSignIn(form);
    checked = true;
    form.requestSubmit(event.submitter);
    checked = false;
  });
}
