import { queryOne } from "./dom.ts";

const STORAGE_KEY = "barewiki-theme";

/** Makes the theme buttons work without a reload. `remember` stores the choice for the next page. */
function handleThemeButtons(remember: (theme: string, form: HTMLFormElement) => void): void {
  const form = queryOne<HTMLFormElement>("form.theme");
  form?.addEventListener("submit", (event) => {
    const theme = (event.submitter as HTMLButtonElement).value;
    event.preventDefault();
    document.documentElement.dataset.theme = theme;
    // The button that was pressed is hidden now, and the other one has taken its place.
    queryOne(`button:not([value="${theme}"])`, form)?.focus();
    remember(theme, form);
  });
}

function sendTheme(theme: string, form: HTMLFormElement): void {
  const body = new URLSearchParams({ theme });
  fetch(form.action, { method: "POST", body, redirect: "manual" }).catch(() => {
    // The server can't be reached, so the choice lasts only until the next page.
  });
}

/** For a served wiki, which keeps the choice in a cookie. */
export function switchThemeInPlace(): void {
  handleThemeButtons(sendTheme);
}

/** For an exported site, which has no server to set a cookie. */
export function keepThemeInBrowser(): void {
  handleThemeButtons((theme) => localStorage.setItem(STORAGE_KEY, theme));
  try {
    document.documentElement.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? "system";
  } catch {
    // The browser stores nothing for this site, so the system's theme stays.
  }
}
