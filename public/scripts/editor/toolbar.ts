import { EditorSelection, type Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { iconButton } from "../dom.ts";

type Format = (view: EditorView) => void;

/** Puts `mark` around the selection or the word at the cursor, or takes it away if it is there. */
function wrapping(mark: string): Format {
  return (view) => {
    const { state } = view;
    const change = state.changeByRange((selected) => {
      const { from, to } = (selected.empty && state.wordAt(selected.from)) || selected;
      const [start, end] = [from - mark.length, to + mark.length];
      const wrapped = start >= 0 && state.sliceDoc(start, from) === mark && state.sliceDoc(to, end) === mark;
      const shift = wrapped ? -mark.length : mark.length;
      return {
        changes: wrapped
          ? [
              { from: start, to: from },
              { from: to, to: end },
            ]
          : [
              { from, insert: mark },
              { from: to, insert: mark },
            ],
        range: EditorSelection.range(selected.anchor + shift, selected.head + shift),
      };
    });
    view.dispatch(change);
  };
}

/** Starts each selected line with `prefix`, in place of what `rival` matches; or takes it away if all have it. */
function prefixing(prefix: string, rival: RegExp): Format {
  return (view) => {
    const { doc, selection } = view.state;
    const [first, last] = [doc.lineAt(selection.main.from).number, doc.lineAt(selection.main.to).number];
    const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
    const existing = (text: string): string => rival.exec(text)?.[0] ?? "";
    const insert = lines.every(({ text }) => existing(text) === prefix) ? "" : prefix;
    const changes = view.state.changes(
      lines.map(({ from, text }) => ({ from, to: from + existing(text).length, insert })),
    );
    view.dispatch({ changes, selection: selection.map(changes, 1) });
  };
}

/** Replaces the selection with `before`, `selected` and `after`, and selects the middle. */
function insert(view: EditorView, before: string, selected: string, after: string): void {
  const { from, to } = view.state.selection.main;
  const anchor = from + before.length;
  view.dispatch({
    changes: { from, to, insert: before + selected + after },
    selection: { anchor, head: anchor + selected.length },
  });
}

function selectedText({ state }: EditorView): string {
  return state.sliceDoc(state.selection.main.from, state.selection.main.to);
}

const link: Format = (view) => insert(view, `[${selectedText(view) || "text"}](`, "https://", ")");
const code: Format = (view) =>
  selectedText(view).includes("\n")
    ? insert(view, "```\n", selectedText(view), "\n```")
    : wrapping("`")(view);
const table: Format = (view) => {
  const gap = view.state.doc.lineAt(view.state.selection.main.from).text ? "\n\n" : "\n";
  insert(view, `${selectedText(view)}${gap}| `, "Heading", " | Heading |\n|---|---|\n| Cell | Cell |\n");
};

const LIST_MARK = /^([-*+]|\d+[.)]) (\[[ x]\] )?/;
const TOOLS: { icon: string; label: string; key?: string; format: Format }[] = [
  { icon: "heading", label: "Heading", format: prefixing("## ", /^#{1,6} /) },
  { icon: "bold", label: "Bold", key: "b", format: wrapping("**") },
  { icon: "italic", label: "Italic", key: "i", format: wrapping("_") },
  { icon: "code", label: "Code", key: "e", format: code },
  { icon: "link", label: "Link", key: "k", format: link },
  { icon: "list", label: "List", format: prefixing("- ", LIST_MARK) },
  { icon: "task", label: "Task list", format: prefixing("- [ ] ", LIST_MARK) },
  { icon: "quote", label: "Quote", format: prefixing("> ", /^> /) },
  { icon: "table", label: "Table", format: table },
];

export const formattingKeys: Extension = keymap.of(
  TOOLS.filter(({ key }) => key).map(({ key, format }) => ({
    key: `Mod-${key}`,
    run(view) {
      format(view);
      return true;
    },
  })),
);

export function formattingTools(view: EditorView): HTMLButtonElement[] {
  const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";
  return TOOLS.map(({ icon, label, key, format }) => {
    const button = iconButton(icon, label, () => {
      format(view);
      view.focus();
    });
    if (key) button.title = `${label} (${modifier}${key.toUpperCase()})`;
    return button;
  });
}
