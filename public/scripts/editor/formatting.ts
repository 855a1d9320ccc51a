// The commands that write markdown's marks into the text.
import {
  type ChangeSpec,
  EditorSelection,
  type EditorState,
  type Line,
  type SelectionRange,
} from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

interface RangeChange {
  readonly changes: ChangeSpec;
  readonly range: SelectionRange;
}

function shiftRange({ anchor, head }: SelectionRange, distance: number): SelectionRange {
  return EditorSelection.range(anchor + distance, head + distance);
}

function toggleMarkInRange(state: EditorState, selected: SelectionRange, mark: string): RangeChange {
  const word = selected.empty ? state.wordAt(selected.from) : null;
  const { from, to } = word ?? selected;
  const before = { from: from - mark.length, to: from };
  const after = { from: to, to: to + mark.length };
  const isMarkBefore = before.from >= 0 && state.sliceDoc(before.from, before.to) === mark;
  const isMarkAfter = state.sliceDoc(after.from, after.to) === mark;
  if (isMarkBefore && isMarkAfter) {
    return { changes: [before, after], range: shiftRange(selected, -mark.length) };
  }
  const insertions = [
    { from, insert: mark },
    { from: to, insert: mark },
  ];
  return { changes: insertions, range: shiftRange(selected, mark.length) };
}

/** Puts `mark`, such as `**`, around the selection or the word at the cursor. Removes it if it is there already. */
export function toggleMark(view: EditorView, mark: string): void {
  const { state } = view;
  view.dispatch(state.changeByRange((selected) => toggleMarkInRange(state, selected, mark)));
}

function selectedLines({ doc, selection }: EditorState): Line[] {
  const first = doc.lineAt(selection.main.from).number;
  const last = doc.lineAt(selection.main.to).number;
  return Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
}

/**
 * Starts each selected line with `prefix`, or removes it if all have it. A prefix that matches `replaces` gives way:
 * `## ` takes the place of `# `, for example.
 */
export function togglePrefix(view: EditorView, prefix: string, replaces: RegExp): void {
  const { state } = view;
  const lines = selectedLines(state);
  const oldPrefix = (line: Line): string => replaces.exec(line.text)?.[0] ?? "";
  const allHavePrefix = lines.every((line) => oldPrefix(line) === prefix);
  const insert = allHavePrefix ? "" : prefix;
  const edits = lines.map((line) => ({ from: line.from, to: line.from + oldPrefix(line).length, insert }));
  const changes = state.changes(edits);
  view.dispatch({ changes, selection: state.selection.map(changes, 1) });
}

/** Replaces the selection with `before`, `middle` and `after`, and selects `middle`. */
function replaceSelection(view: EditorView, before: string, middle: string, after: string): void {
  const { from, to } = view.state.selection.main;
  const anchor = from + before.length;
  view.dispatch({
    changes: { from, to, insert: before + middle + after },
    selection: { anchor, head: anchor + middle.length },
  });
}

function selectedText({ state }: EditorView): string {
  return state.sliceDoc(state.selection.main.from, state.selection.main.to);
}

export function insertLink(view: EditorView): void {
  const label = selectedText(view) || "text";
  replaceSelection(view, `[${label}](`, "https://", ")");
}

/** Several lines become a fenced block, and anything less becomes inline code. */
export function formatAsCode(view: EditorView): void {
  const text = selectedText(view);
  if (text.includes("\n")) replaceSelection(view, "```\n", text, "\n```");
  else toggleMark(view, "`");
}

export function insertTable(view: EditorView): void {
  const line = view.state.doc.lineAt(view.state.selection.main.from);
  const gap = line.text ? "\n\n" : "\n";
  const rest = " | Heading |\n|---|---|\n| Cell | Cell |\n";
  replaceSelection(view, `${selectedText(view)}${gap}| `, "Heading", rest);
}
