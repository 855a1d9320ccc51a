import { createElement, queryAll } from "./dom.ts";

export interface Choice {
  readonly label: string;
  readonly href: string;
  readonly detail?: string;
}

function buildOption({ label, href, detail = "" }: Choice, index: number): HTMLAnchorElement {
  const option = createElement("a", { href, id: `bw:choice-${index}`, role: "option", tabIndex: -1 }, label);
  option.append(createElement("span", { className: "detail" }, detail));
  return option;
}

/** A list of links under a text field, which together make an ARIA combobox. The focus stays in the field. */
export class ChoiceList {
  readonly element = createElement("div", {
    className: "choices",
    id: "bw:choices",
    role: "listbox",
    ariaLabel: "Pages",
    hidden: true,
  });
  private selected = 0;

  constructor(private readonly input: HTMLInputElement) {
    input.role = "combobox";
    input.ariaAutoComplete = "list";
    input.ariaExpanded = "false";
    input.setAttribute("aria-controls", this.element.id);
    input.addEventListener("keydown", (event) => this.moveOnArrowKey(event));
    // Otherwise a click would take the focus from the field, and the list would close before the link is followed.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** Undefined while the list is empty. */
  get selectedHref(): string | undefined {
    return this.options()[this.selected]?.href;
  }

  /** Replaces the choices, and selects the first. An empty list is hidden. */
  show(choices: readonly Choice[]): void {
    this.element.replaceChildren(...choices.map(buildOption));
    this.element.hidden = choices.length === 0;
    this.input.ariaExpanded = String(choices.length > 0);
    this.select(0);
  }

  private options(): HTMLAnchorElement[] {
    return queryAll<HTMLAnchorElement>("a", this.element);
  }

  /** An index past either end wraps round to the other. */
  private select(index: number): void {
    const options = this.options();
    this.selected = (index + options.length) % options.length;
    const selectedOption = options[this.selected];
    for (const option of options) option.ariaSelected = String(option === selectedOption);
    this.input.setAttribute("aria-activedescendant", selectedOption?.id ?? "");
  }

  private moveOnArrowKey(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const step = event.key === "ArrowDown" ? 1 : -1;
    this.select(this.selected + step);
  }
}
