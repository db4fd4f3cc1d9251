import type { Command } from "commander";
import type { Upgrade } from "../scaffold/upgrade-site";
import { examples } from "./examples";

const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

function report({ from, to, written, removed, conflicts, orphans }: Upgrade, dryRun: boolean | undefined): string {
  if (written.size + removed.length === 0) return `The site has this release of Almanac ${to} already.`;
  const list = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", heading, ...lines.map((line) => `  ${line}`)] : [];
  return [
    `Almanac ${from} to ${to}. Files written: ${written.size}. Removed: ${removed.length}.`,
    ...list("Both you and Almanac changed these. Merge FILE.new into each, and delete it:", conflicts),
    ...list("You changed these, and Almanac no longer has them. They are kept:", orphans),
    ...(dryRun
      ? ["", "This was a dry run; nothing was changed."]
      : list("Before the next start, run in the site:", ["npm install", "npm run migrate", "npm run check"])),
  ].join("\n");
}

export function addSiteCommands(program: Command): void {
  program
    .command("init")
    .description("make a project of your own: the demo shop, or a blank site")
    .argument("<folder>", "a new or empty folder, which also names the project")
    .option("--blank", "no demo: only a home page and the admin")
    .addHelpText(...examples("init site", "init site --blank"))
    .action(async (folder: string, options: { blank?: boolean }) => {
      await (await import("../scaffold/create-site")).createSite(folder, options);
      console.log(`The project is ready. To install, build and serve it:\n\n  cd ${quoted(folder)}\n  npm start`);
    });
  program
    .command("upgrade")
    .description("bring a project to the release that this command is from, keeping your edits")
    .argument("<folder>", "a project that init made")
    .option("--dry-run", "say what would change, and write nothing")
    .addHelpText(...examples("upgrade ../site --dry-run"))
    .action(async (folder: string, options: { dryRun?: boolean }) => {
      const { upgradeSite } = await import("../scaffold/upgrade-site");
      console.log(report(upgradeSite(folder, options), options.dryRun));
    });
}
