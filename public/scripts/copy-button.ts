import { createElement, iconButton } from "./dom.ts";

const LABEL = "Copy the code";
const CONFIRMATION_MS = 1500;

async function copyText(block: HTMLElement): Promise<void> {
  if (navigator.clipboard) {
    const text = block.textContent ?? "";
    await navigator.clipboard.writeText(text.replace(/\n$/, ""));
    return;
  }
  // A page that is served over plain HTTP has no clipboard API. Copying a selection still works there.
  getSelection()?.selectAllChildren(block);
  document.execCommand("copy");
}

function relabel(button: HTMLButtonElement, icon: string, label: string): void {
  button.className = `icon-button copy icon-${icon}`;
  button.title = label;
  button.ariaLabel = label;
}

export function addCopyButton(block: HTMLElement): void {
  const copy = async (): Promise<void> => {
    await copyText(block);
    relabel(button, "check", "Copied");
    setTimeout(() => relabel(button, "copy", LABEL), CONFIRMATION_MS);
  };
  const button = iconButton("copy", LABEL, () => void copy());
  button.classList.add("copy");

  const wrapper = createElement("div", { className: "with-copy" });
  block.replaceWith(wrapper);
  wrapper.append(block, button);
}
