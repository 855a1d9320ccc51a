import { type Choice, ChoiceList } from "./choice-list.ts";
import { queryOne } from "./dom.ts";
import { requestJson } from "./request.ts";

interface Titles {
  readonly items: readonly Choice[];
  /** False while the wiki is still being indexed. */
  readonly complete: boolean;
}

const NO_TITLES: Titles = { items: [], complete: true };
/** `-word`, `tag:`, `in:` or a quotation mark. A query with one of these is meant for the full search. */
const SEARCH_OPERATOR = /(^|\s)(-\S|tag:|in:)|"/;

function queryString(typed: string): string {
  return `?${new URLSearchParams({ q: typed })}`;
}

async function fetchTitles(form: HTMLFormElement, typed: string): Promise<Titles> {
  if (SEARCH_OPERATOR.test(typed)) return NO_TITLES;
  return requestJson<Titles>(form.dataset.titles + queryString(typed)).catch(() => NO_TITLES);
}

/** The pages whose titles match, and last a link to the full search. */
async function fetchChoices(form: HTMLFormElement, typed: string): Promise<Choice[]> {
  const { items = [], complete = true } = await fetchTitles(form, typed);
  const fullSearch = {
    label: `Search all text for “${typed}”`,
    href: form.action + queryString(typed),
    detail: complete ? "" : "still indexing",
  };
  return [...items, fullSearch];
}

/** Ctrl+K anywhere, or `/` outside a text field. */
function isShortcut(event: KeyboardEvent): boolean {
  if (event.defaultPrevented) return false;
  if (event.ctrlKey || event.metaKey) return event.key === "k";
  const textField = (event.target as Element).closest("input, textarea, select, [contenteditable]");
  return event.key === "/" && !textField;
}

/** Turns the search field into a way to jump to a page by its title. */
export function offerQuickSwitcher(): void {
  const form = queryOne<HTMLFormElement>(".quick-search");
  const input = queryOne<HTMLInputElement>(".quick-search input");
  if (!form || !input) return;
  const list = new ChoiceList(input);
  form.append(list.element);
  input.placeholder = "Search  /";
  let updating = Promise.resolve();

  const updateChoices = async (): Promise<void> => {
    const typed = input.value;
    if (!typed.trim()) return list.show([]);
    const choices = await fetchChoices(form, typed);
    const isStillWanted = typed === input.value && document.activeElement === input;
    if (isStillWanted) list.show(choices);
  };
  const open = (event: Event): void => {
    event.preventDefault();
    form.classList.add("opened");
    input.focus();
    input.select();
  };

  input.addEventListener("input", () => {
    updating = updateChoices();
  });
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") input.blur();
  });
  input.addEventListener("blur", () => {
    form.classList.remove("opened");
    list.show([]);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Enter may be pressed before the response has arrived. It must not pick from the choices for the text before.
    await updating;
    location.assign(list.selectedHref ?? form.action + queryString(input.value));
  });
  queryOne("a", form)?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    if (isShortcut(event)) open(event);
  });
}
