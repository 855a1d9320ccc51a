import { createElement, queryAll, queryOne } from "./dom.ts";
import { requestJson } from "./request.ts";

interface Choice {
  readonly label: string;
  readonly href: string;
  readonly detail?: string;
}

/** Turns the search field into a way to jump to a page by its title. `/` and Ctrl+K go to it. */
export function offerQuickSwitcher(): void {
  const form = queryOne<HTMLFormElement>(".quick-search");
  const input = form && queryOne<HTMLInputElement>("input", form);
  if (!form || !input) return;
  const list = createElement("div", {
    className: "choices",
    id: "bw:choices",
    role: "listbox",
    ariaLabel: "Pages",
    hidden: true,
  });
  form.append(list);
  Object.assign(input, {
    role: "combobox",
    ariaAutoComplete: "list",
    ariaExpanded: "false",
    placeholder: "Search  /",
  });
  input.setAttribute("aria-controls", list.id);
  let selected = 0;
  let loading = Promise.resolve();

  const options = (): HTMLAnchorElement[] => queryAll<HTMLAnchorElement>("a", list);
  const select = (index: number): void => {
    selected = (index + options().length) % options().length;
    for (const [n, option] of options().entries()) option.ariaSelected = String(n === selected);
    input.setAttribute("aria-activedescendant", options()[selected]?.id ?? "");
  };
  const show = (choices: Choice[]): void => {
    const optionOf = ({ label, href, detail = "" }: Choice, n: number): HTMLElement =>
      createElement(
        "a",
        { href, id: `bw:choice-${n}`, role: "option", tabIndex: -1 },
        label,
        createElement("span", { className: "detail" }, detail),
      );
    list.replaceChildren(...choices.map(optionOf));
    list.hidden = choices.length === 0;
    input.ariaExpanded = String(!list.hidden);
    select(0);
  };
  const load = async (): Promise<void> => {
    const typed = input.value;
    const query = `?${new URLSearchParams({ q: typed })}`;
    if (!typed.trim()) return show([]);
    // A query with operators is meant for the full search.
    const asking = /(^|\s)(-\S|tag:|in:)|"/.test(typed)
      ? null
      : requestJson<{ items: Choice[]; complete: boolean }>(form.dataset.titles + query);
    const { items = [], complete = true } = (await asking?.catch(() => null)) ?? {};
    const everywhere = {
      label: `Search all text for “${typed}”`,
      href: form.action + query,
      detail: complete ? "" : "still indexing",
    };
    if (typed === input.value && document.activeElement === input) show([...items, everywhere]);
  };
  const open = (event: Event): void => {
    event.preventDefault();
    form.classList.add("opened");
    input.focus();
    input.select();
  };

  input.addEventListener("input", () => {
    loading = load();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") input.blur();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    select(selected + (event.key === "ArrowDown" ? 1 : -1));
  });
  input.addEventListener("blur", () => {
    form.classList.remove("opened");
    show([]);
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Enter may be quicker than the answer, and must not pick from the one before.
    await loading;
    location.assign(options()[selected]?.href ?? `${form.action}?${new URLSearchParams({ q: input.value })}`);
  });
  queryOne("a", form)?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).closest("input, textarea, select, [contenteditable]");
    const withModifier = event.ctrlKey || event.metaKey;
    if (!event.defaultPrevented && (withModifier ? event.key === "k" : event.key === "/" && !isTyping))
      open(event);
  });
}
