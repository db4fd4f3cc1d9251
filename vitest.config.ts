import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

/** The package's own entries lead to the source, as they do for the site. */
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace("*", "(.*)")}$`),
  replacement: `${import.meta.dirname}/${path?.slice(2).replace("*", "$1")}`,
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.ts"],
    // These take minutes. `npm run test:install` and `npm run test:package` run them.
    exclude: ["test/install/{routes,variants}.test.ts", "test/package/**"],
    globalSetup: "test/support/global-setup.ts",
    // Files share nothing but loaded modules, since each has a database of its own.
    isolate: false,
    // Each worker has a pool of ten connections, and Postgres allows a hundred.
    maxWorkers: Math.min(4, availableParallelism()),
    // Limits for a hang, wide enough for a busy machine. No test measures time.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    silent: "passed-only",
    expect: { requireAssertions: true },
    typecheck: { enabled: true, include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
  },
});
