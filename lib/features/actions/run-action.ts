import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { AlmanacError, invalidFields } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { listHeadlines } from "../../content/reads/headlines";
import { noSuchRecord, recordRows } from "../../content/reads/record-rows";
import { requireRow } from "../../content/writes/address";
import { prepareArguments } from "../../content/writes/prepare-values";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";

export interface ActionInput {
  ids: readonly number[];
  /** Each record's row is the one that the list shows in this locale. */
  locale?: string;
  /** Names the row exactly, for a single record. */
  version?: string;
  args?: Values;
}

export const MAX_SELECTION = 100_000;
const BATCH = 500;

const inputSchema = z.object({
  ids: z
    .array(idSchema, say("This must be a list of ids."))
    .min(1, say("Choose at least one record."))
    .max(MAX_SELECTION, say("At most {max} records can be chosen at once.", { max: MAX_SELECTION })),
  args: z.record(z.string(), z.unknown(), say("This must be a JSON object.")).default({}),
});

async function rowsOf(
  tx: Context,
  resource: Resource,
  ids: number[],
  { locale, version }: ActionInput,
): Promise<Row[]> {
  const [id] = ids;
  if (version !== undefined && id && ids.length === 1)
    return [requireRow(tx.config, await recordRows(tx, resource, id), { version, locale })];
  const { items } = await listHeadlines(tx, resource, { ids, locale, limit: ids.length });
  if (items.length < ids.length)
    throw noSuchRecord(
      resource,
      ids.find((wanted) => !items.some((row) => row.id === wanted)),
    );
  return items;
}

/** The rows that an action is given, a batch at a time. */
export async function* actionRows(context: Context, resource: Resource, input: ActionInput): AsyncGenerator<Row[]> {
  const ids = unique(parseInput(inputSchema, input).ids);
  for (let at = 0; at < ids.length; at += BATCH)
    yield await rowsOf(context, resource, ids.slice(at, at + BATCH), input);
}

/** Runs one of a resource's own actions on some records, on all of them or none. */
export async function runResourceAction(
  context: Context,
  resource: Resource,
  name: string,
  input: ActionInput,
): Promise<{ records: number; message?: string }> {
  const action = resource.actions.find((other) => other.name === name);
  requireRight(context, action?.right ?? "read", resource);
  if (!action)
    throw new AlmanacError(
      "not-found",
      say("{resource} has no action {name}.", { resource: resource.name, name: JSON.stringify(name) }),
    );
  const parsed = parseInput(inputSchema, input);
  const locale = resolveLocale(context.config, input.locale);
  const ids = unique(parsed.ids);
  if (ids.length > 1 && !action.on.includes("selection"))
    throw invalidFields([{ field: "ids", message: say("This action takes one record at a time.") }]);

  return (action.right === "read" ? inTransaction : withAllContent)(context, async (tx) => {
    const args = await prepareArguments(tx, action.args, parsed.args);
    let message: string | undefined;
    for await (const rows of actionRows(tx, resource, input))
      message = (await action.run({ context: tx, rows, locale, args })) ?? message;
    return { records: ids.length, message };
  });
}
