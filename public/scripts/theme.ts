import { one } from "./dom.ts";

export function switchThemeInPlace(): void {
  const form = one<HTMLFormElement>("form.theme");
  form?.addEventListener("submit", (event) => {
    const theme = (event.submitter as HTMLButtonElement).value;
    event.preventDefault();
    document.documentElement.dataset.theme = theme;
    one(`button:not([value="${theme}"])`, form)?.focus();
    // If the server can't be told, the choice lasts until the next page.
    fetch(form.action, { method: "POST", body: new URLSearchParams({ theme }), redirect: "manual" }).catch(
      () => {},
    );
  });
}
