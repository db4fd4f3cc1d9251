import { type Command, InvalidArgumentError } from "commander";
import { AlmanacError } from "../../base/errors/almanac-error";
import { chooseEngine } from "../../features/machine-translation/engines/choose-engine";
import { estimateOf, type Plan, planTranslation } from "../../features/machine-translation/plan-translation";
import { reviewTexts } from "../../features/machine-translation/review-texts";
import { translateNow } from "../../features/machine-translation/translate-now";
import { keepingMessages } from "../../features/machine-translation/translate-step";
import type { Outcome, Result } from "../../features/machine-translation/work/work";
import { parseId } from "../../schema/row";
import type { TextPlace } from "../../schema/translation-run-tables";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { counted } from "./output";
import { progressOn } from "./progress";

interface Options {
  locale: string;
  resource?: string;
  id?: number;
  event?: number;
  engine?: string;
  review?: boolean;
  dryRun?: boolean;
}

function toId(text: string): number {
  const id = parseId(text);
  if (!id) throw new InvalidArgumentError("This must be an id.");
  return id;
}

function describe(place: TextPlace): string {
  if ("key" in place)
    return `message ${JSON.stringify(place.key)}${place.eventId ? ` for event ${place.eventId}` : ""}`;
  const { resource, id, title, version, field } = place;
  return `${field} of ${resource} ${id} ${JSON.stringify(title)}${version ? ` (${version})` : ""}`;
}

function summaryOf(plan: Plan): string {
  const { texts, fromMemory, characters } = estimateOf(plan);
  const sent = counted(characters, "character");
  return `${counted(texts, "text")} to translate into ${plan.locale}: ${fromMemory} from memory, and ${sent} to send.`;
}

function report({ place, outcome, problem }: Result): void {
  if (outcome === "failed") console.log(`Failed: ${describe(place)}: ${problem}`);
  if (outcome === "changed") console.log(`Changed meanwhile, and left as it is: ${describe(place)}.`);
}

async function translate({ event: eventId, review, dryRun, ...options }: Options, shutdown: Shutdown): Promise<void> {
  const context = keepingMessages(await openContext(await loadProject(), shutdown));
  const engine = dryRun ? undefined : chooseEngine(context, options.engine);
  const plan = await planTranslation(context, { ...options, eventId });
  for (const place of plan.kept) console.log(`Outdated, but a person's, and left as it is: ${describe(place)}.`);
  if (!engine) return console.log(`${summaryOf(plan)} This was a dry run; nothing was sent or changed.`);
  console.error(summaryOf(plan));

  const stopping = new AbortController();
  shutdown.add(async () => stopping.abort());
  const progress = progressOn(process.stderr);
  let done = 0;
  const { results, stop } = await translateNow(context, plan, {
    ...{ engine, signal: stopping.signal },
    onWait(error, seconds) {
      progress.end();
      console.error(`Waiting ${counted(Math.ceil(seconds), "second")}. ${error.message}`);
    },
    onStep(own) {
      progress.end();
      own.forEach(report);
      progress.update("Texts", (done += own.length), plan.texts.length);
    },
  });
  progress.end();

  const having = (...outcomes: Outcome[]): TextPlace[] =>
    results.filter(({ outcome }) => outcomes.includes(outcome)).map(({ place }) => place);
  const [stored, failed] = [having("engine", "memory"), having("failed")];
  console.log(
    `Translated ${counted(stored.length, "text")}, ${having("memory").length} of them from memory. Nothing was published.`,
  );
  if (review && stored.length > 0) console.log(`Asked for review ${await reviewTexts(context, plan.locale, stored)}.`);
  const left = counted(plan.texts.length - results.length, "text");
  if (stop) throw new AlmanacError("unavailable", `Stopped with ${left} left; run it again to go on. ${stop}`);
  if (failed.length > 0)
    throw new AlmanacError("unavailable", `${counted(failed.length, "text")} failed. The rest is kept.`);
}

export function addTranslateCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("translate")
    .description("fill what a locale lacks or has outdated, from memory and then by an engine; nothing is published")
    .requiredOption("--locale <locale>", "the locale to translate into")
    .option("--resource <name>", 'only this resource, or only "messages"')
    .option("--id <id>", "only this record of the resource", toId)
    .option("--event <id>", "only what this event shows", toId)
    .option("--engine <name>", "where several are set up: chat, deepl, or a plugin's")
    .option("--review", "ask for a review of the results")
    .option("--dry-run", "count the texts and characters, and send nothing")
    .addHelpText(...examples("translate --locale ja-JP --dry-run", "translate --locale ja-JP --event 7 --review"))
    .action((options: Options) => translate(options, shutdown));
}
