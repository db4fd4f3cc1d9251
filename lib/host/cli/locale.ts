import type { Command } from "commander";
import { adoptGlobalLocale, removeLocale, renameLocale } from "../../features/translation/migrate-locales";
import type { Context } from "../../model/types";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { counted } from "./output";

export function addLocaleCommands(program: Command, shutdown: Shutdown): void {
  async function run(migrate: (context: Context) => Promise<number>, outcome: string): Promise<void> {
    const rows = await migrate(await openContext(await loadProject(), shutdown, { checkLocales: false }));
    console.log(`${counted(rows, "row")} ${outcome}.`);
  }
  const locale = program
    .command("locale")
    .description("fit the content to locales that have changed in almanac.config.ts");
  locale
    .command("rename")
    .description("move the content of a locale that is no longer configured to one that is")
    .argument("<old>", "the locale that the content has")
    .argument("<new>", "the configured locale that it gets")
    .addHelpText(...examples("locale rename de de-DE"))

    .action((from: string, to: string) => run((context) => renameLocale(context, from, to), `moved to ${to}`));
  locale
    .command("remove")
    .description("move the rows of a locale that is no longer configured to the trash")
    .argument("<locale>", "a locale that was taken out of almanac.config.ts")
    .addHelpText(...examples("locale remove ja-JP"))

    .action((code: string) => run((context) => removeLocale(context, code), "moved to the trash"));
  locale
    .command("adopt-global")
    .description("copy into a new global locale the rows that only the former one has")
    .action(() => run(adoptGlobalLocale, "copied"));
}
