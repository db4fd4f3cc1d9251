import type { Command } from "commander";
import type { Shutdown } from "../../runtime/shutdown";
import { addConvertCommand } from "./convert";

/** Every `i18n` command loads these modules, so they should import what is heavy inside their actions. */
const SUBCOMMANDS: ((i18n: Command, shutdown: Shutdown) => void)[] = [addConvertCommand];

export function addI18nCommands(program: Command, shutdown: Shutdown): void {
  const i18n = program.command("i18n").description("work on translation catalogs");
  for (const add of SUBCOMMANDS) add(i18n, shutdown);
}
