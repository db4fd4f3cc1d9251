import { resolve } from "node:path";
import type { Command } from "commander";
import type { Upgrade } from "../scaffold/upgrade-site";
import { examples } from "./examples";

const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

function report({ from, to, written, removed, notes }: Upgrade, dryRun: boolean | undefined): string {
  if (written.size + removed.length === 0) return `The site has this release of Almanac ${to} already.`;
  const summary = `Almanac ${from} to ${to}. Files written: ${written.size}. Removed: ${removed.length}.`;
  return [
    [summary, ...[...written.keys()].sort().map((path) => `  ${path}`)].join("\n"),
    ...notes,
    dryRun
      ? "This was a dry run; nothing was changed."
      : "Before the next start, run in the site:\n  npm install\n  npm run migrate\n  npm run check",
  ].join("\n\n");
}

export function addSiteCommands(program: Command): void {
  program
    .command("init")
    .description("make a project of your own, or add Almanac to a Next app")
    .argument("[folder]", "a new or empty folder, which also names the project")
    .option("--blank", "no demo: only a home page and the admin")
    .option("--mount", "add the admin and the API to the Next app in this folder, or in the one named")
    .addHelpText(...examples("init site", "init site --blank", "init --mount"))
    .action(async (folder: string | undefined, options: { blank?: boolean; mount?: boolean }, command: Command) => {
      if (options.mount)
        return console.log((await import("../scaffold/mount/mount-app")).mountApp(resolve(folder ?? "")));
      if (folder === undefined) command.error("error: missing required argument 'folder'");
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
      console.log(report(await upgradeSite(folder, options), options.dryRun));
    });
}
