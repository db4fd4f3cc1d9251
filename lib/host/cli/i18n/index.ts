import { type Command, Option } from "commander";
import { CATALOG_FORMATS } from "../../../formats/catalogs/catalog-file";
import { EXPORT_FORMATS } from "../../../formats/catalogs/export-formats";
import type { Shutdown } from "../../runtime/shutdown";
import { examples } from "../examples";
import { convert } from "./convert";
import { DRY_RUN } from "./output";

// An action loads its code when it runs, so that `convert` waits for neither TypeScript nor the database.
const folder = (): Promise<typeof import("./folder-actions")> => import("./folder-actions");
const database = (): Promise<typeof import("./database-actions")> => import("./database-actions");
const remote = (): Promise<typeof import("./remote-actions")> => import("./remote-actions");

const onConflict = (meaning: string): Option =>
  new Option("--on-conflict <choice>", meaning).choices(["keep", "overwrite"]);

const reading = (command: Command): Command =>
  command
    .argument("<file>", "a translation file")
    .option("--locale <locale>", "the file's locale, or the one to take of its several")
    .option("--from <format>", `the file's format: ${CATALOG_FORMATS.join(", ")}`);

const calling = (command: Command): Command =>
  command
    .requiredOption("--url <url>", "the site's address")
    .addOption(
      new Option("--token <token>", "an API token that may edit messages").env("ALMANAC_TOKEN").makeOptionMandatory(),
    )
    .addOption(onConflict("for a message that has changed on both sides: keep the receiver's text, or overwrite it"))
    .option(...DRY_RUN);

function addFileCommands(i18n: Command, shutdown: Shutdown): void {
  reading(i18n.command("convert"))
    .description("print a translation file as flat ICU JSON; needs no database")
    .addHelpText(...examples("i18n convert de.po > de-DE.json"))
    .action(convert);
  reading(i18n.command("import"))
    .description("show what a translation file would change on the site, then apply it")
    .addOption(onConflict("for a message edited since the export: keep the site's text, or overwrite it"))
    .option("-y, --yes", "do not ask on a terminal")
    .option(...DRY_RUN)
    .addHelpText(...examples("i18n import de.yml --locale de-DE --dry-run"))
    .action(async (file, flags) => (await database()).importFile(file, flags, shutdown));
  i18n
    .command("export")
    .description("write the site's messages to a file, or print them")
    .argument("[file]", "where to write; by default standard output")
    .addOption(
      new Option("--format <format>", "by default the file's extension, else csv").choices(Object.keys(EXPORT_FORMATS)),
    )
    .option("--locale <locales>", "a list with commas; by default all")
    .addOption(new Option("--scope <scope>", "whose messages").choices(["all", "admin", "site"]).default("all"))
    .option(...DRY_RUN)
    .addHelpText(...examples("i18n export messages.xlsx --scope site"))
    .action(async (file, flags) => (await database()).exportFile(file, flags, shutdown));
}

function addFolderCommands(i18n: Command): void {
  const writing = (name: string, description: string): Command =>
    i18n
      .command(name)
      .description(description)
      .option(...DRY_RUN);
  writing("extract", "add the code's keys and default texts to the source catalog, and list hard-coded text")
    .option("--rewrite", "turn hard-coded text into t() calls")
    .option("--remove-unused", "remove the keys that no code asks for, in every locale")
    .action(async (flags) => (await folder()).extract(flags));
  i18n
    .command("check")
    .description("find missing, unused and invalid messages, and mismatched placeholders")
    .option("--strict", "fail on warnings too")
    .action(async (flags) => (await folder()).check(flags));
  writing("types", "write types, so that a wrong key or argument fails tsc").action(async (flags) =>
    (await folder()).types(flags),
  );
  writing("init", "create a catalog for each configured locale that has none").action(async (flags) =>
    (await folder()).init(flags),
  );
  writing("add", "add one message to a catalog")
    .argument("<key>", "the message's key")
    .argument("<text>", "its text, in ICU MessageFormat")
    .option("--locale <locale>", "by default the source's")
    .option("--overwrite", "replace the text if the key is there")
    .addHelpText(...examples("i18n add home.title Willkommen --locale de-DE"))
    .action(async (key, text, flags) => (await folder()).add(key, text, flags));
  writing("sync", "give every locale the source's keys")
    .option("--remove-extra", "remove the keys that the source lacks")
    .action(async (flags) => (await folder()).sync(flags));
}

export function addI18nCommands(program: Command, shutdown: Shutdown): void {
  const i18n = program.command("i18n").description("work on translation catalogs");
  addFileCommands(i18n, shutdown);
  addFolderCommands(i18n);
  calling(i18n.command("pull"))
    .description("write the edits made on a running site into locales/")
    .addHelpText(...examples("i18n pull --url https://example.com --dry-run"))
    .action(async (flags) => (await remote()).pull(flags));
  calling(i18n.command("push"))
    .description("send a running site the texts in locales/ that are new to it")
    .option("--prune", "remove the site's overrides that its own files have caught up with")
    .action(async (flags) => (await remote()).push(flags));
}
