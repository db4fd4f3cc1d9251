import type { Command } from "commander";

const commaList = (text: string): string[] =>
  text
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);

export function withGrantOptions(command: Command, defaultRole: string): Command {
  return command
    .option("--role <role>", "admin, editor, translator, viewer, or one of the site's own", defaultRole)
    .option("--view-locales <locales>", "the locales that may be seen, with commas (default: all)", commaList)
    .option("--edit-locales <locales>", "the locales that may be edited (default: those that may be seen)", commaList);
}
