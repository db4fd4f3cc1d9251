import type { Command } from "commander";
import { AlmanacError } from "../../base/errors/almanac-error";
import { someOf } from "../../formats/tables/problems";
import { compiledResources, prepareTimelines, timelineDrift } from "../../model/timeline/prepare";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { openContext } from "./open-context";
import { counted } from "./output";

export function addTimelineCommands(program: Command, shutdown: Shutdown): void {
  const timeline = program
    .command("timeline")
    .description("look after the tables that are compiled from the rows, and that visitors read");
  timeline
    .command("check")
    .description("compare each timeline with its rows, and fail if one differs")
    .action(async () => {
      const context = await openContext(await loadProject(), shutdown);
      const drift = Object.entries(await timelineDrift(context));
      if (drift.length === 0) return console.log("Every timeline is equal to its rows.");
      for (const [name, ids] of drift) console.log(`${name}: ${counted(ids.length, "record")} (${someOf(ids)})`);
      throw new AlmanacError("conflict", 'These records differ from their rows. Run "almanac timeline rebuild".');
    });
  timeline
    .command("rebuild")
    .description("compile every timeline again; writes wait meanwhile, and reads do not")
    .action(async () => {
      const context = await openContext(await loadProject(), shutdown);
      await prepareTimelines(context, { force: true });
      console.log(`Rebuilt ${counted(compiledResources(context.config).length, "timeline")}.`);
    });
}
