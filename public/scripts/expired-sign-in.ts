import { createElement, queryOne, showNotice } from "./dom.ts";

/** Says that a form was not sent, and offers to sign in where that leaves the form as it is. */
export function showExpiredSignIn(form: HTMLFormElement): void {
  const href = queryOne<HTMLAnchorElement>("a.brand")?.href;
  const link = createElement("a", { href, target: "_blank" }, "Sign in again in a new tab");
  const problem = "Not saved: your sign-in has expired. What you typed is still here. ";
  showNotice(form, "error", problem, link, ", then come back and try again.");
}

/**
 * A proxy answers a form with a redirect to its sign-in once that has expired. If that is on another origin, the
 * content security policy stops the browser from following it, and the browser would say nothing.
 */
export function reportBlockedForms(): void {
  let sent: HTMLFormElement | undefined;
  addEventListener("submit", ({ target }) => {
    sent = target as HTMLFormElement;
  });
  addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
    if (sent && effectiveDirective === "form-action") showExpiredSignIn(sent);
  });
}
