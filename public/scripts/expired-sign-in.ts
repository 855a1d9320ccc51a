import { createElement, queryOne, showNotice } from "./dom.ts";

/** Says that a form was not sent. Its link to sign in opens a new tab, so that the form keeps what was typed. */
export function showExpiredSignIn(form: HTMLFormElement): void {
  const href = queryOne<HTMLAnchorElement>("a.brand")?.href;
  const link = createElement("a", { href, target: "_blank" }, "Sign in again in a new tab");
  const problem = "Not saved: your sign-in has expired. What you typed is still here. ";
  showNotice(form, "error", problem, link, ", then come back and try again.");
}

/**
 * Once a sign-in has expired, a proxy redirects a form to its sign-in screen. If that screen is on another origin, the
 * content security policy blocks the redirect. The browser shows nothing then, so this shows a notice.
 */
export function reportBlockedForms(): void {
  let sentForm: HTMLFormElement | undefined;
  addEventListener("submit", ({ target }) => {
    sentForm = target as HTMLFormElement;
  });
  addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
    if (sentForm && effectiveDirective === "form-action") showExpiredSignIn(sentForm);
  });
}
