import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { createElement, queryOne } from "../dom.ts";

// A text means something only together with the version that it was written from: saved on any other base, it would
// undo other people's edits. So that version is part of the editor's state, and undo and redo change both at once.

const FIELDS = ["base", "origin", "blob", "original", "suggestion"] as const;

/** The form's hidden fields, and its action, which names the page as it was called in `base`. */
export type Version = Readonly<Record<(typeof FIELDS)[number] | "action", string>>;

export function formField(form: HTMLFormElement, name: string): HTMLInputElement {
  return (
    queryOne<HTMLInputElement>(`input[name="${name}"]`, form) ??
    form.appendChild(createElement("input", { type: "hidden", name }))
  );
}

function readVersion(form: HTMLFormElement): Version {
  const fields = FIELDS.map((name) => [name, formField(form, name).value]);
  return { ...Object.fromEntries(fields), action: new URL(form.action).pathname };
}

function writeVersion(form: HTMLFormElement, version: Version): void {
  for (const name of FIELDS) formField(form, name).value = version[name];
  form.action = version.action;
}

const setVersion = StateEffect.define<Version>();

const versionField = StateField.define<Version>({
  create() {
    throw new Error("The version has no first value. Add it with trackVersion.");
  },
  update: (version, { effects }) => effects.findLast((effect) => effect.is(setVersion))?.value ?? version,
});

/** Keeps the form's fields in step with the editor's text. */
export function trackVersion(form: HTMLFormElement): Extension {
  return [
    versionField.init(() => readVersion(form)),
    invertedEffects.of(({ effects, startState }) =>
      effects.some((effect) => effect.is(setVersion)) ? [setVersion.of(startState.field(versionField))] : [],
    ),
    EditorView.updateListener.of(({ state, startState }) => {
      const version = state.field(versionField);
      if (version !== startState.field(versionField)) writeVersion(form, version);
    }),
  ];
}

export function currentVersion(view: EditorView): Version {
  return view.state.field(versionField);
}

/** Replaces the whole text and its version, as one step that no typing joins. */
export function replaceText(
  view: EditorView,
  text: string,
  version: Version,
  { undoable }: { undoable: boolean },
): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    effects: setVersion.of(version),
    annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(undoable)],
  });
}
