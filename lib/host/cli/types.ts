import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Command } from "commander";
import { clientTypes } from "../../http/openapi/client-types";
import { loadProject } from "../runtime/project";
import { examples } from "./examples";

export function addTypesCommand(program: Command): void {
  program
    .command("types")
    .description("write the site's resources as TypeScript, for almanac-cms/client")
    .argument("[file]", "where to write them; without it, they are printed")
    .option("--private", "add the private fields, which only a token gets")
    .addHelpText(...examples("types ../shop/src/almanac.d.ts"))
    .action(async (file: string | undefined, options: { private?: boolean }) => {
      const text = clientTypes((await loadProject()).config, { withPrivate: options.private });
      if (!file) return void process.stdout.write(text);
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, text);
      console.log(`Wrote ${file}.`);
    });
}
