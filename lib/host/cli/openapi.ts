import type { Command } from "commander";
import { openApiDocument } from "../../http/openapi/document";
import { systemActor } from "../../model/access/context";
import { loadProject } from "../runtime/project";

export function addOpenApiCommand(program: Command): void {
  program
    .command("openapi")
    .description("print the REST API's OpenAPI document")
    .option("--visitor", "leave out private fields, as the site does for a request without a token")
    .action(async ({ visitor }: { visitor?: boolean }) => {
      const { config } = await loadProject();
      console.log(JSON.stringify(openApiDocument(config, visitor ? undefined : systemActor("Command line")), null, 2));
    });
}
