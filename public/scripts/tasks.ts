import { queryAll, queryOne, showNotice } from "./dom.ts";
import { requestJson } from "./request.ts";

/** Each tick is a save. They are sent one after another, since each names the version that the last one made. */
export function tickTasksInPlace(): void {
  const page = queryOne("[data-tick]");
  if (!page) return;
  let queue = Promise.resolve();
  let waiting = 0;
  let stale = false;

  const send = async (box: HTMLInputElement, done: boolean): Promise<void> => {
    const fields = { version: page.dataset.version ?? "", line: box.dataset.line ?? "", done: String(done) };
    try {
      const saved = await requestJson<{ version: string; merged: boolean }>(
        page.dataset.tick ?? "",
        new URLSearchParams(fields),
      );
      // After a merge the lines may have moved, so they are still counted in the version on screen.
      stale ||= saved.merged;
      if (!stale) page.dataset.version = saved.version;
    } catch (error) {
      box.checked = !done;
      showNotice(box.closest("ul, ol") ?? page, "error", `Not saved. ${(error as Error).message}`);
    }
    if (--waiting === 0 && stale) location.reload();
  };
  for (const box of queryAll<HTMLInputElement>("input[data-line]", page)) {
    box.disabled = false;
    box.addEventListener("change", () => {
      const done = box.checked;
      waiting++;
      queue = queue.then(() => send(box, done));
    });
  }
  addEventListener("beforeunload", (event) => waiting > 0 && event.preventDefault());
}
