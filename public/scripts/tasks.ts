import { queryAll, queryOne, showNotice } from "./dom.ts";
import { requestJson } from "./request.ts";

interface SavedTick {
  readonly version: string;
  /** True if the save was merged with someone else's change. */
  readonly merged: boolean;
}

/**
 * Lets the checkboxes of a page be ticked. Each tick is a save. They are sent one after another, because each names
 * the version that the one before it made.
 */
export function tickTasksInPlace(): void {
  const page = queryOne("[data-tick]");
  if (!page) return;
  let queue = Promise.resolve();
  let unsavedTicks = 0;
  let isOutdated = false;

  const save = async (checkbox: HTMLInputElement, done: boolean): Promise<void> => {
    const fields = new URLSearchParams({
      version: page.dataset.version ?? "",
      line: checkbox.dataset.line ?? "",
      done: String(done),
    });
    try {
      const saved = await requestJson<SavedTick>(page.dataset.tick ?? "", fields);
      // A merge may have moved lines. Later ticks then go on naming the version whose line numbers they use.
      if (saved.merged) isOutdated = true;
      if (!isOutdated) page.dataset.version = saved.version;
    } catch (error) {
      checkbox.checked = !done;
      showNotice(checkbox.closest("ul, ol") ?? page, "error", `Not saved. ${(error as Error).message}`);
    }
    unsavedTicks--;
    if (unsavedTicks === 0 && isOutdated) location.reload();
  };

  for (const checkbox of queryAll<HTMLInputElement>("input[data-line]", page)) {
    checkbox.disabled = false;
    checkbox.addEventListener("change", () => {
      const done = checkbox.checked;
      unsavedTicks++;
      queue = queue.then(() => save(checkbox, done));
    });
  }
  addEventListener("beforeunload", (event) => {
    if (unsavedTicks > 0) event.preventDefault();
  });
}
