import { defineConfig } from "vitest/config";

// Sites that are built from the packed package. They need no registry.
export default defineConfig({
  test: {
    include: ["test/package/**/*.test.ts"],
    // A build takes every core.
    fileParallelism: false,
    testTimeout: 15 * 60_000,
    hookTimeout: 15 * 60_000,
    reporters: "verbose",
    expect: { requireAssertions: true },
  },
});
