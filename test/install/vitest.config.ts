import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/install/{routes,variants}.test.ts"],
    // A build takes every core.
    fileParallelism: false,
    testTimeout: 30 * 60_000,
    hookTimeout: 120_000,
    reporters: "verbose",
  },
});
