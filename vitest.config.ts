import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{server,scripts,e2e}/**/*.test.ts"],
    globalSetup: ["e2e/support/corpus-cache.ts"],
    setupFiles: ["e2e/support/vitest-setup.ts"],
    // One more than there are cores, because a test often waits for the disk or for a timer.
    maxWorkers: availableParallelism() + 1,
    // The files that one worker runs share the server's modules and worker threads, as the wikis of a server do.
    // So a test must undo what it changes globally, and must not use `vi.mock` or `vi.resetModules`.
    isolate: false,
    // Generous, because these only end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
