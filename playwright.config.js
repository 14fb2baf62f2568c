import { defineConfig } from "@playwright/test";
import { findBrowser } from "./tests/support/browser.js";

export default defineConfig({
  testDir: "tests/e2e",
  // Only a hang should reach these, however busy the machine.
  timeout: 300_000,
  expect: { timeout: 45_000 },
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await findBrowser(), actionTimeout: 45_000 },
});
