import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { createElement, queryOne } from "../dom.ts";

// A text must be saved together with the version of the page that it was written from. With any other base, the save
// would undo other people's edits. So the version is part of the editor's state, and undo and redo change both at once.

const FIELDS = ["base", "origin", "blob", "original", "suggestion"] as const;

/** The form's hidden fields, and its `action` URL, which has the path that the page had in `base`. */
export type Version = Readonly<Record<(typeof FIELDS)[number] | "action", string>>;

/** Returns the form's input of this name. If there is none, it adds a hidden one. */
export function formField(form: HTMLFormElement, name: string): HTMLInputElement {
  const existing = queryOne<HTMLInputElement>(`input[name="${name}"]`, form);
  return existing ?? form.appendChild(createElement("input", { type: "hidden", name }));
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
  update(version, { effects }) {
    const change = effects.findLast((effect) => effect.is(setVersion));
    return change?.value ?? version;
  },
});

/** Returns the effects that undo a transaction's change of the version. */
function undoVersionChange({ effects, startState }: Transaction): StateEffect<Version>[] {
  const changesVersion = effects.some((effect) => effect.is(setVersion));
  return changesVersion ? [setVersion.of(startState.field(versionField))] : [];
}

/** Keeps the form's hidden fields in step with the editor's text. */
export function trackVersion(form: HTMLFormElement): Extension {
  const updateForm = ({ state, startState }: ViewUpdate): void => {
    const version = state.field(versionField);
    if (version !== startState.field(versionField)) writeVersion(form, version);
  };
  return [
    versionField.init(() => readVersion(form)),
    invertedEffects.of(undoVersionChange),
    EditorView.updateListener.of(updateForm),
  ];
}

export function currentVersion(view: EditorView): Version {
  return view.state.field(versionField);
}

/** Replaces the whole text and its version, as an undo step of its own. */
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
