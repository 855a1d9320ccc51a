import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["server/**/*.test.ts", "e2e/reliability/*.test.ts", "e2e/compatibility/*.test.ts"],
    setupFiles: ["e2e/support/vitest-setup.ts"],
    // Generous, because these only end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
