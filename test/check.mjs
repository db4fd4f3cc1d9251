// `npm run check`. Each of these uses one core, so they run side by side, the slowest first.
import { exec } from "node:child_process";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";

const CHECKS = [
  "eslint --max-warnings 0",
  "tsc",
  "prettier --check --log-level warn .",
  "npm run --silent check:imports",
  "node bin/almanac.mjs i18n check --strict",
];

const run = (command) =>
  new Promise((resolve) =>
    exec(command, { maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      process.stdout.write(`${error ? "Failed" : "Passed"}: ${command}\n${stdout}${stderr}`);
      if (error) process.exitCode = 1;
      resolve();
    }),
  );

await pLimit(availableParallelism()).map(CHECKS, run);
