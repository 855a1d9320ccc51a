import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { requestJson } from "../request.ts";

interface Item {
  readonly path: string;
  readonly name: string;
}

function optionOf({ path, name }: Item): Completion {
  const slash = path.lastIndexOf("/");
  return {
    label: name.slice(name.lastIndexOf("/") + 1),
    detail: slash < 0 ? undefined : path.slice(0, slash),
    apply(view, _completion, from, to) {
      const end = view.state.sliceDoc(to, to + 2) === "]]" ? to + 2 : to;
      view.dispatch({
        changes: { from, to: end, insert: `${name}]]` },
        selection: { anchor: from + name.length + 2 },
      });
    },
  };
}

/** `[[` offers the names of pages and files. */
export function completePageNames(endpoint: string): Extension {
  const source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const typed = context.matchBefore(/\[\[[^[\]|#\n]*/);
    if (!typed) return null;
    const url = new URL(endpoint, location.href);
    url.searchParams.set("q", typed.text.slice(2));
    // With the server away there are no suggestions, and typing goes on.
    const { items } = await requestJson<{ items: Item[] }>(url).catch(() => ({ items: [] }));
    return { from: typed.from + 2, options: items.map(optionOf), filter: false };
  };
  return autocompletion({ override: [source], icons: false });
}
