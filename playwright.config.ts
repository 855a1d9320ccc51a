import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  // What is built already needs no compiling.
  build: { external: ["**/dist/**"] },
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: { launchOptions: { executablePath: process.env.BAREWIKI_CHROMIUM, args: ["--disable-quic"] } },
  projects: [
    { name: "scripts on" },
    // A journey that works only with scripts is tagged @scripts.
    { name: "scripts off", use: { javaScriptEnabled: false }, grepInvert: /@scripts/ },
  ],
});
