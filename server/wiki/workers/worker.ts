import { parentPort } from "node:worker_threads";
import type { Resolution, Resolver } from "../../markdown/types.ts";
import type { FromWorker, ToWorker } from "./messages.ts";
import { runTask } from "./tasks.ts";

const send = (message: FromWorker): void => parentPort?.postMessage(message);

/** A task awaits each answer before it asks again, so at most one question is open. */
let answer: (resolutions: Resolution[]) => void = () => {};

const resolve: Resolver = (references) =>
  new Promise((settle) => {
    answer = settle;
    send({ references });
  });

parentPort?.on("message", (message: ToWorker) => {
  if ("resolutions" in message) answer(message.resolutions);
  else {
    runTask(message.task, message.input, resolve).then(
      (output) => send({ output }),
      (error: unknown) => send({ error }),
    );
  }
});
send({ ready: true });
// Loads the highlighter and lets the renderer be compiled: after the task that a starting server may be waiting
// for, and before any reader needs them.
const SAMPLE = "# A\n\n*b* [c](d) `e`\n\n- f\n\n|g|\n|-|\n\n```ts\nlet h\n```\n".repeat(20);
setTimeout(
  () => runTask("render", { source: SAMPLE, path: "", use: "page", editUrl: "" }, async () => []),
  300,
);
