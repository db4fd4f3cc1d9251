import { type Command, InvalidArgumentError } from "commander";
import { AlmanacError } from "../../base/errors/almanac-error";
import { describeRow } from "../../content/reads/row-reference";
import { inheritSame } from "../../features/inheritance/inherit-same";
import type { Reason } from "../../features/inheritance/plan-conversion";
import { requireResource } from "../../model/config/find-resource";
import { compiledResources } from "../../model/timeline/prepare";
import type { Context, Resource } from "../../model/types";
import { parseId } from "../../schema/row";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { counted } from "./output";

const WHY: Record<Reason, string> = {
  over: "it is over",
  "outlives-base": "a market gets it at a time when the row under it is offline or withheld",
  "all-differs": "it has nothing in common with the row under it",
  "not-allowed": "it may not be changed",
};

async function convert(
  context: Context,
  resource: Resource,
  ids: number[] | undefined,
  dryRun: boolean,
): Promise<void> {
  const totals = { records: 0, converted: 0, left: 0, over: 0 };
  for (let after: number | null | undefined; after !== null;) {
    const { records, converted, left, next } = await inheritSame(context, resource, { ids, after, dryRun });
    const current = left.filter(({ reason }) => reason !== "over");
    for (const row of current)
      console.log(`${resource.name} ${row.id} ${describeRow(row)} stays a copy: ${WHY[row.reason]}.`);
    totals.records += records;
    totals.converted += converted.length;
    totals.left += current.length;
    totals.over += left.length - current.length;
    after = next;
  }
  const converted = `${counted(totals.converted, "copy", "copies")} ${dryRun ? "would be " : ""}converted`;
  console.log(
    `${resource.name}: ${counted(totals.records, "record")}, ${converted}, ${totals.left} left, ${totals.over} over.`,
  );
}

function addId(text: string, ids: number[] = []): number[] {
  const id = parseId(text);
  if (!id) throw new InvalidArgumentError("This must be a record's id.");
  return [...ids, id];
}

export function addInheritCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("inherit")
    .description("make whole copies inherit what is the same, without changing what any visitor gets")
    .argument("[resource]", "the default is all")
    .option("--id <id>", "only this record; repeat it for more", addId)
    .option("--dry-run", "report what would happen, and write nothing", false)
    .addHelpText(...examples("inherit --dry-run", "inherit products --id 12"))
    .action(async (name: string | undefined, { id, dryRun }: { id?: number[]; dryRun: boolean }) => {
      if (id && !name) throw new AlmanacError("invalid", "--id needs a resource.");
      const context = await openContext(await loadProject(), shutdown);
      const resources = name ? [requireResource(context.config, name)] : compiledResources(context.config);
      for (const resource of resources) await convert(context, resource, id, dryRun);
    });
}
