import { defineConfig } from "@playwright/test";
import { findBrowser } from "./tests/support/browser.js";

export default defineConfig({
  testDir: "tests/e2e",
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await findBrowser(), actionTimeout: 20_000 },
});
