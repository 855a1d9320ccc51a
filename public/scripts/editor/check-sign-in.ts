import { showExpiredSignIn } from "../expired-sign-in.ts";
import { requestJson, SignInExpired } from "../request.ts";

const REQUEST_TIMEOUT_MS = 3000;

/** Returns false on any other failure, which the save itself will then report. */
async function hasSignInExpired(form: HTMLFormElement): Promise<boolean> {
  try {
    // With `?base=`, the editor's URL returns a few bytes of JSON.
    await requestJson(`${form.action}?base=`, undefined, AbortSignal.timeout(REQUEST_TIMEOUT_MS));
    return false;
  } catch (error) {
    return error instanceof SignInExpired;
  }
}

/**
 * Checks that the person is still signed in at the proxy before the form is sent. If they are not, sending it would
 * replace the editor with the proxy's sign-in screen.
 */
export function checkSignInBeforeSaving(form: HTMLFormElement): void {
  let isChecking = false;
  let isChecked = false;
  form.addEventListener("submit", async (event) => {
    if (isChecked || event.defaultPrevented) return;
    event.preventDefault();
    if (isChecking) return;

    isChecking = true;
    const hasExpired = await hasSignInExpired(form);
    isChecking = false;
    if (hasExpired) return showExpiredSignIn(form);

    // `requestSubmit` calls this listener again before it returns.
    isChecked = true;
    form.requestSubmit(event.submitter);
    isChecked = false;
  });
}
