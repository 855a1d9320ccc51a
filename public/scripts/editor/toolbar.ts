import type { Extension } from "@codemirror/state";
import { type EditorView, type KeyBinding, keymap } from "@codemirror/view";
import { iconButton } from "../dom.ts";
import { formatAsCode, insertLink, insertTable, toggleMark, togglePrefix } from "./formatting.ts";

interface Tool {
  readonly icon: string;
  readonly label: string;
  /** The letter of its shortcut, which is pressed with Ctrl or ⌘. */
  readonly key?: string;
  readonly format: (view: EditorView) => void;
}

const HEADING_PREFIX = /^#{1,6} /;
const LIST_PREFIX = /^([-*+]|\d+[.)]) (\[[ x]\] )?/;
const QUOTE_PREFIX = /^> /;

const TOOLS: readonly Tool[] = [
  { icon: "heading", label: "Heading", format: (view) => togglePrefix(view, "## ", HEADING_PREFIX) },
  { icon: "bold", label: "Bold", key: "b", format: (view) => toggleMark(view, "**") },
  { icon: "italic", label: "Italic", key: "i", format: (view) => toggleMark(view, "_") },
  { icon: "code", label: "Code", key: "e", format: formatAsCode },
  { icon: "link", label: "Link", key: "k", format: insertLink },
  { icon: "list", label: "List", format: (view) => togglePrefix(view, "- ", LIST_PREFIX) },
  { icon: "task", label: "Task list", format: (view) => togglePrefix(view, "- [ ] ", LIST_PREFIX) },
  { icon: "quote", label: "Quote", format: (view) => togglePrefix(view, "> ", QUOTE_PREFIX) },
  { icon: "table", label: "Table", format: insertTable },
];

function toKeyBinding({ key, format }: Tool): KeyBinding {
  return {
    key: `Mod-${key}`,
    run(view) {
      format(view);
      return true;
    },
  };
}

function toButton(view: EditorView, { icon, label, key, format }: Tool): HTMLButtonElement {
  const button = iconButton(icon, label, () => {
    format(view);
    view.focus();
  });
  if (key) {
    const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";
    button.title = `${label} (${modifier}${key.toUpperCase()})`;
  }
  return button;
}

export const formattingKeys: Extension = keymap.of(TOOLS.filter(({ key }) => key).map(toKeyBinding));

export function formattingButtons(view: EditorView): HTMLButtonElement[] {
  return TOOLS.map((tool) => toButton(view, tool));
}
