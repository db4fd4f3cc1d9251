import { defineConfig } from "@playwright/test";

const ON_THE_CLOCK = ["first-day.spec.ts", "downtime.spec.ts"];
const ONLY_UNDER_NEXT = ["frozen.spec.ts"];

/** Every test of a guard, and the main flows. */
const UNDER_NEXT_TOO = [
  "agents",
  "bad-input",
  "campaign",
  "domains",
  "drafts",
  "guards",
  "live-preview",
  "media",
  "sign-in",
  "time-travel",
  "transfer",
];

export default defineConfig<object, { server: "almanac" | "next" }>({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  // Each worker runs a site and a Postgres of its own, and waits for a third of its time.
  workers: 3,
  projects: [
    { name: "site", testIgnore: [...ON_THE_CLOCK, ...ONLY_UNDER_NEXT] },
    {
      name: "next",
      testMatch: [...UNDER_NEXT_TOO.map((name) => `${name}.spec.ts`), ...ONLY_UNDER_NEXT],
      use: { server: "next" },
    },
    // These race the real clock, so they have the machine to themselves.
    { name: "clock", testMatch: ON_THE_CLOCK, workers: 1, dependencies: ["site", "next"] },
  ],
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    // Neither the server's zone nor the site's, so that a time that leans on either shows.
    timezoneId: "America/Los_Angeles",
    locale: "en-US",
    viewport: { width: 1360, height: 900 },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.CHROMIUM_PATH },
  },
});
