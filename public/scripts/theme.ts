import { queryOne } from "./dom.ts";

const KEY = "barewiki-theme";

function onSwitch(remember: (theme: string, form: HTMLFormElement) => void): void {
  const form = queryOne<HTMLFormElement>("form.theme");
  form?.addEventListener("submit", (event) => {
    const theme = (event.submitter as HTMLButtonElement).value;
    event.preventDefault();
    document.documentElement.dataset.theme = theme;
    queryOne(`button:not([value="${theme}"])`, form)?.focus();
    remember(theme, form);
  });
}

export function switchThemeInPlace(): void {
  // If the server can't be told, the choice lasts until the next page.
  onSwitch((theme, { action }) =>
    fetch(action, { method: "POST", body: new URLSearchParams({ theme }), redirect: "manual" }).catch(
      () => {},
    ),
  );
}

export function keepThemeInBrowser(): void {
  onSwitch((theme) => localStorage.setItem(KEY, theme));
  try {
    document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? "system";
  } catch {
    // The browser keeps nothing for this site, so the system's theme stays.
  }
}
